#include "body.h"

#define EACH_ELEMENT(e) for (body_element *e = b->elements; e < b->elements + b->model->element_count; e++)

/* So many losses of four fifths take all of a stiffness. A crack that opens and closes by turns would go on for ever. */
enum { MOST_WEAKENINGS = 9 };

body *body_of(const fem_model *model, spring_set springs, const element_routines *plain) {
    body *b = ZEROS(body, 1);
    *b = (body){.model = model, .springs = springs, .plain = plain, .elements = ZEROS(body_element, model->element_count)};
    for (int i = 0; i < model->element_count; i++) {
        memcpy(b->elements[i].node, model->nodes[i], sizeof *model->nodes);
        b->elements[i].material = &model->materials[i];
        b->elements[i].first = b->point_count;
        b->point_count += b->elements[i].count = glare_law_is_cohesive(model->materials[i].law) ? 4 : 1;
    }
    b->points = ZEROS(brick_point, b->point_count);
#pragma omp parallel for schedule(static, 64) if (body_is_large(b))
    EACH_ELEMENT(e) {
        double x[3][8];
        brick_gather(e->node, *model->coordinates, x);
        if (e->count == 1) brick_mean_point(x, &b->points[e->first], &e->shape);
        else EACH_POINT(p, e) {
            brick_gauss_point(x, p - e->first, 0, &b->points[p]);
            b->points[p].volume *= 2;
        }
    }
    b->memories = ZEROS(element_memory, model->element_count);
    b->shares = unset(model->element_count * sizeof *b->shares);
    b->corners = corners_of_nodes(model);
    b->colours = colours_of(model);
    b->old = zeros(b->point_count, sizeof *b->old);
    b->state = zeros(b->point_count, sizeof *b->state);
    b->strain = zeros(b->point_count, sizeof *b->strain);
    b->stress = zeros(b->point_count, sizeof *b->stress);
    b->assembled = zeros(b->point_count, sizeof *b->assembled);
    b->failed_in = ZEROS(double, b->point_count);
    b->diagonal = ZEROS(double, model->pattern.n);
    b->lower = ZEROS(double, pattern_entries(&model->pattern));
    b->u = ZEROS(double, model->freedoms.count);
    b->force = ZEROS(double, model->freedoms.count);
    return b;
}

static void end_round(body *b) {
    b->round++;
#pragma omp parallel for schedule(static, 64) if (body_is_large(b))
    EACH_ELEMENT(e) {
        double *round = &b->failed_in[e->first];
        if (e->count == 1 && *round == 0 && glare_has_failed(e->material->law, b->state[e->first])) *round = b->round;
    }
}

int body_break(body *b) {
    int broken = 0;
    end_round(b);
#pragma omp parallel for schedule(static, 64) reduction(+ : broken) if (body_is_large(b))
    EACH_ELEMENT(e) {
        if (e->count != 1 || !glare_settle(LAW(e), &e->material->geometry, b->strain[e->first], b->state[e->first])) continue;
        memcpy(b->old[e->first], b->state[e->first], sizeof *b->old);
        broken++;
    }
    if (broken) end_round(b);
    return broken;
}

int body_update_lagged(body *b) {
    int weakened = 0;
#pragma omp parallel for schedule(dynamic, 64) reduction(+ : weakened) if (body_is_large(b))
    EACH_ELEMENT(e) {
        double next[STATE_SIZE], stress[6], d[36];
        if (e->count > 1) {
            EACH_POINT(p, e) { /* only what settling changes is kept; the rest of the state is still on trial */
                memcpy(next, b->state[p], sizeof next);
                glare_settle(LAW(e), &e->material->geometry, b->strain[p], next);
                for (int i = 0; i < STATE_SIZE; i++)
                    if (next[i] != b->state[p][i]) b->old[p][i] = next[i];
            }
            continue;
        }
        glare_respond(LAW(e), &e->material->geometry, b->strain[e->first], b->state[e->first], UNLOADING, next, stress, d);
        e->secant_ratio = glare_secant_ratio(LAW(e), b->state[e->first]);
        element_memory *m = &b->memories[e - b->elements];
        if (!memcmp(d, m->elastic, sizeof d)) continue;
        weakened += d[0] + d[7] < 0.2 * (m->elastic[0] + m->elastic[7]) && m->weakenings++ < MOST_WEAKENINGS;
        memcpy(m->elastic, d, sizeof d);
        hourglass_stiffness(&e->shape, d, &e->hourglass);
    }
    return weakened;
}
