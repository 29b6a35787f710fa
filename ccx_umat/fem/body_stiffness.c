/* The stiffness matrix, to which each assembly adds only what has changed. */
#include "body.h"

/* Set `change` to factor `now` - `before`, make that the new `before`, and say whether there is any. */
INLINE int changed(int n, double factor, const double *now, double *before, double *change) {
    int any = 0;
    for (int i = 0; i < n; i++) {
        change[i] = factor * now[i] - before[i];
        before[i] = factor * now[i];
        any |= fabs(change[i]) > 1e-14 * fabs(before[i]);
    }
    return any;
}

/* A share of what the point has lost by opening, or by failing in this solve. The next step may undo either. */
static void add_contact(const body *b, const body_element *e, int p, double d[36]) {
    static const double squeezed[6] = {-1, -1, -1};
    double next[STATE_SIZE], stress[6], closed[36], present[36];
    glare_respond(LAW(e), &e->material->geometry, squeezed, b->old[p], UNLOADING, next, stress, closed);
    glare_respond(LAW(e), &e->material->geometry, b->strain[p], b->state[p], UNLOADING, next, stress, present);
    for (int i = 0; i < 36; i++) d[i] += b->contact_share * (closed[i] - present[i]);
}

typedef struct {
    body *body;
    int kind;
} assembly;

static void assemble_element(void *context, int element) {
    body *b = ((assembly *)context)->body;
    const int kind = ((assembly *)context)->kind;
    const body_element *e = &b->elements[element];
    element_memory *m = &b->memories[element];
    double k[24][24], next[STATE_SIZE], stress[6], d[36], change[36];
    int any = 0;
    EACH_POINT(p, e) {
        const double *from = kind == UNLOADING ? b->state[p] : b->old[p];
        glare_respond(LAW(e), &e->material->geometry, b->strain[p], from, kind, next, stress, d);
        if (kind == STABLE && b->contact_share > 0) add_contact(b, e, p, d);
        if (!changed(36, !m->left_out, d, b->assembled[p], change) || b->plain) continue;
        if (!any++) memset(k, 0, sizeof k);
        brick_add_stiffness(&b->points[p], change, k);
    }
    hourglass_matrix bending;
    if (b->plain) memset(&m->assembled, 0, sizeof m->assembled);
    if (e->count == 1 && changed(HOURGLASS_ENTRIES, kind == UNLOADING ? 1 : e->secant_ratio, (const double *)&e->hourglass,
                                 (double *)&m->assembled, (double *)&bending)) {
        if (!any++) memset(k, 0, sizeof k);
        hourglass_add_stiffness(&e->shape, &bending, k);
    }
    if (any) freedoms_scatter(&b->model->freedoms, &b->model->pattern, e->node, k, b->diagonal, b->lower);
}

void body_assemble(body *b, int kind) {
    if (b->plain) {
        b->plain->evaluate(b, kind);
        b->plain->assemble(b);
    }
    colours_visit(&b->colours, assemble_element, &(assembly){b, kind});
}

void body_forget_assembly(body *b) {
    memset(b->diagonal, 0, b->model->pattern.n * sizeof *b->diagonal);
    memset(b->lower, 0, pattern_entries(&b->model->pattern) * sizeof *b->lower);
    memset(b->assembled, 0, b->point_count * sizeof *b->assembled);
    for (int e = 0; e < b->model->element_count; e++) memset(&b->memories[e].assembled, 0, sizeof(hourglass_matrix));
}
