/* The stiffness matrix of an ordinary deck that holds only C3D8 and C3D8R, exactly as CalculiX would form it. */
#include "sharing.h"
#include "user_material.h"

static double largest(int n, const double *values) {
    double found = 0;
    for (int i = 0; i < n; i++) found = fabs(values[i]) > found ? fabs(values[i]) : found;
    return found;
}

/* CalculiX keeps E and nu for an isotropic material, and else 21 entries. Where the matrix is orthotropic in the global
   axes, it packs that into the first 9, which shows only in the others being zero. Its reader's test is used here. */
static void material_matrix(int constants, const double *stored, double d[36]) {
    const int entries = largest(12, stored + 9) > 1e-10 * largest(9, stored) ? 21 : 9;
    memset(d, 0, 36 * sizeof *d);
    if (constants == 2) {
        double shear = stored[0] / (2 * (1 + stored[1])), lame = 2 * shear * stored[1] / (1 - 2 * stored[1]);
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) d[6 * i + j] = lame + (i == j ? 2 * shear : 0);
            d[7 * (i + 3)] = shear;
        }
        return;
    }
    for (int i = 0; i < (entries == 9 ? 3 : 6); i++)
        for (int j = 0; j < (entries == 9 ? 3 : 6); j++) d[6 * i + j] = stored[packed(i, j)];
    for (int i = 3; i < 6 && entries == 9; i++) d[7 * i] = stored[i + 3];
}

/* CalculiX's hourglass control, with its own patterns, in proportion to the first stored entry. */
static void add_stock_hourglass(const double x[3][8], double modulus, double k[24][24]) {
    double corners[20][3], shape[20][4], patterns[4][8], jacobian, stiffness;
    for (int a = 0; a < 8; a++)
        for (int i = 0; i < 3; i++) corners[a][i] = x[i][a];
    __wrap_shape8hr_(corners, &jacobian, shape, patterns, &stiffness);
    for (int m = 0; m < 4; m++)
        for (int i = 0; i < 3; i++)
            for (int a = 0; a < 8; a++) add_scaled(8, modulus * stiffness * patterns[m][a], patterns[m], &k[8 * i + a][8 * i]);
}

/* The last matrix of this step, and what it was made from. Only points whose tangent has changed are assembled. */
static struct {
    freedom_map map;
    lower_pattern pattern;
    element_colours colours;
    double *ad, *au, (*stored)[21];
} last;

void glare_forget_bricks(void) {
    freedoms_free(&last.map);
    pattern_free(&last.pattern);
    free(last.colours.batches);
    free(last.ad);
    free(last.au);
    free(last.stored);
    memset(&last, 0, sizeof last);
}

/* Returns 0 for an inverted element, which CalculiX reports itself, and for a tangent that is no number or has
   leapt in a diverging iteration: its round-off would stay in the sum. */
static int update_element(const ccx_model *model, int e, const double *xstiff) {
    const int points = model->lakon[8 * e + 4] == 'R' ? 1 : 8;
    const int constants = model->nelcon[2 * (abs(model->ielmat[model->mi[2] * e]) - 1)];
    int node[8], changed = 0;
    double x[3][8] = {{0}}, k[24][24];
    for (int p = 0; p < points; p++) {
        const double *now = xstiff + 27 * ((size_t)model->mi[0] * e + p);
        double *before = last.stored[(size_t)model->mi[0] * e + p], d[36], d_before[36];
        if (!memcmp(now, before, sizeof *last.stored)) continue;
        const double former = largest(21, before), present = largest(21, now);
        if (!isfinite(dot(21, now, now)) || (former > 0 && fmax(former, present) > 1e8 * fmin(former, present))) return 0;
        if (!changed++) {
            ccx_brick(model, e, node, x);
            memset(k, 0, sizeof k);
        }
        brick_point point;
        hourglass_shape shape;
        if (points == 1) {
            brick_mean_point(x, &point, &shape);
            add_stock_hourglass(x, now[0] - before[0], k);
        } else {
            brick_gauss_point(x, p, 1, &point);
        }
        if (!(point.volume > 1e-19)) return 0;
        material_matrix(constants, now, d);
        material_matrix(constants, before, d_before);
        add_scaled(36, -1, d_before, d);
        brick_add_stiffness(&point, d, k);
        memcpy(before, now, sizeof *last.stored);
    }
    if (changed) freedoms_scatter(&last.map, &last.pattern, node, k, last.ad, last.au);
    return 1;
}

typedef struct {
    const ccx_model *model;
    const double *xstiff;
    int has_failed;
} assembly;

static void visit_element(void *context, int e) {
    assembly *job = context;
    if (job->model->ipkon[e] >= 0 && !update_element(job->model, e, job->xstiff))
        __atomic_store_n(&job->has_failed, 1, __ATOMIC_RELAXED);
}

static element_colours colours_of_bricks(const ccx_model *model, freedom_map map) {
    fem_model mesh = {.element_count = model->ne, .nodes = zeros(model->ne, sizeof *mesh.nodes), .freedoms = map};
    double x[3][8];
    for (int e = 0; e < model->ne; e++)
        if (model->ipkon[e] >= 0) ccx_brick(model, e, mesh.nodes[e], x);
    const element_colours colours = colours_of(&mesh);
    free(mesh.nodes);
    return colours;
}

int glare_assemble_bricks(const ccx_model *model, const double *xstiff, double *ad, double *au) {
    if (plain_path()) return 0;
    for (int e = 0; e < model->ne; e++)
        if (model->ipkon[e] >= 0 && memcmp(model->lakon + 8 * e, "C3D8    ", 8) && memcmp(model->lakon + 8 * e, "C3D8R   ", 8))
            return 0;
    freedom_map map = ccx_freedoms(model);
    /* A nonlinear constraint changes its terms, and with them the pattern, as it moves. */
    if (last.ad && !(ccx_has_pattern(model->neq, model->icol, model->irow, &last.pattern) && freedoms_equal(&map, &last.map)))
        glare_forget_bricks();
    if (!last.ad) {
        last.pattern = ccx_pattern(model->neq, model->icol, model->irow);
        last.colours = colours_of_bricks(model, map);
        last.ad = ZEROS(double, model->neq);
        last.au = ZEROS(double, model->nzs);
        last.stored = zeros((size_t)model->mi[0] * model->ne, sizeof *last.stored);
    }
    freedoms_free(&last.map);
    last.map = map;
    assembly job = {model, xstiff, 0};
    colours_visit(&last.colours, visit_element, &job);
    if (job.has_failed) {
        glare_forget_bricks();
        return 0;
    }
    memcpy(ad, last.ad, model->neq * sizeof *ad);
    memcpy(au, last.au, model->nzs * sizeof *au);
    return 1;
}
