/* The element loop: from displacements to strains and nodal forces. */
#include <stddef.h>

#include "body.h"

/* A node's x, y and z as one vector, whose fourth lane is idle. So no sum runs across lanes. */
typedef double triple __attribute__((vector_size(4 * sizeof(double)), aligned(sizeof(double)), may_alias));

INLINE void gather(const body_element *e, const double *nodal, triple u[8]) {
    for (int a = 0; a < 8; a++) {
        const double *own = nodal + 3 * e->node[a];
        u[a] = (triple){own[0], own[1], own[2], 0};
    }
}

/* Each of the `count` sums is that of the nodes' displacements, by its row of weights. */
INLINE void weigh(int count, const double weights[][8], const triple u[8], triple *sums) {
    for (int k = 0; k < count; k++) {
        const double *w = weights[k];
        sums[k] = (w[0] * u[0] + w[1] * u[1] + w[2] * u[2] + w[3] * u[3]) + (w[4] * u[4] + w[5] * u[5] + w[6] * u[6] + w[7] * u[7]);
    }
}

/* Its transpose. */
INLINE void add_weighted(int count, const double weights[][8], const triple *values, triple force[8]) {
    for (int a = 0; a < 8; a++)
        for (int k = 0; k < count; k++) force[a] += weights[k][a] * values[k];
}

INLINE void find_strain(const brick_point *point, const triple u[8], double strain[6]) {
    triple along[3];
    weigh(3, point->gradient, u, along);
    for (int i = 0; i < 3; i++) strain[i] = along[i][i];
    strain[3] = along[0][1] + along[1][0];
    strain[4] = along[0][2] + along[2][0];
    strain[5] = along[1][2] + along[2][1];
}

INLINE void add_force(const brick_point *point, const double s[6], triple force[8]) {
    const triple traction[3] = {point->volume * (triple){s[0], s[3], s[4], 0}, point->volume * (triple){s[3], s[1], s[5], 0},
                                point->volume * (triple){s[4], s[5], s[2], 0}};
    add_weighted(3, point->gradient, traction, force);
}

INLINE void find_bending(const body_element *e, double scale, const triple u[8], triple force[8]) {
    triple amplitude[4], resistance[4] = {{0}};
    weigh(4, e->shape.pattern, u, amplitude);
    for (int i = 0; i < 3; i++) {
        for (int m = 0; m < 3; m++)
            for (int k = 0; k < 3; k++) resistance[k] += amplitude[m][i] * *(const triple *)&e->hourglass.bend[3 * m + i][3 * k];
        resistance[3] += amplitude[3][i] * *(const triple *)e->hourglass.twist[i];
    }
    for (int m = 0; m < 4; m++) resistance[m] *= scale;
    add_weighted(4, e->shape.pattern, resistance, force);
}

INLINE double nodal_dot(const triple a[8], const triple b[8]) {
    const triple sum = (a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3]) +
                       (a[4] * b[4] + a[5] * b[5] + a[6] * b[6] + a[7] * b[7]);
    return sum[0] + sum[1] + sum[2];
}

/* Each idle lane lands on what is written next. */
INLINE void hand_in(element_share *share, const triple force[8], double typical_force, double work) {
    for (int a = 0; a < 8; a++) *(triple *)share->force[a] = force[a];
    share->typical_force = typical_force;
    share->work = work;
}

/* The threads of the region share this loop. */
static void add_shares(const body *b, double *nodal) {
    const int *start = b->corners.start, *corners = b->corners.corners;
#pragma omp for nowait
    for (int node = 0; node < b->model->freedoms.count / 3; node++) {
        triple sum = {0};
        for (int k = start[node]; k < start[node + 1]; k++) sum += *(const triple *)b->shares[corners[k] / 8].force[corners[k] % 8];
        for (int i = 0; i < 3; i++) nodal[3 * node + i] += sum[i];
    }
}

INLINE void prefetch(const void *first, size_t bytes) {
    for (size_t at = 0; at < bytes; at += 64) __builtin_prefetch((const char *)first + at);
}

/* An element's arrays are too many streams for the processor to follow by itself. */
INLINE void prefetch_element(const body *b, const body_element *e) {
    prefetch(e + 1, offsetof(body_element, hourglass));
    if (e->count == 1) prefetch(&e->hourglass, sizeof e->hourglass + sizeof e->shape.pattern);
    prefetch(&b->points[e->first], e->count * sizeof *b->points);
    prefetch(b->old[e->first], e->count * sizeof *b->old);
    prefetch(b->state[e->first], e->count * sizeof *b->state);
    prefetch(e->material, sizeof *e->material);
    prefetch(&b->shares[e - b->elements], sizeof *b->shares);
}

static void evaluate_element(body *b, const body_element *e, element_share *share) {
    triple u[8], force[8] = {{0}};
    double typical_force = 0, work = 0, unused[36];
    gather(e, b->u, u);
    if (e->count == 1) {
        find_bending(e, e->secant_ratio, u, force);
        work = nodal_dot(force, u);
        typical_force = sqrt(nodal_dot(force, force) / 8);
    }
    const point_geometry *geometry = &e->material->geometry;
    EACH_POINT(p, e) {
        if (!b->plain) {
            find_strain(&b->points[p], u, b->strain[p]);
            glare_respond(LAW(e), geometry, b->strain[p], b->old[p], NO_MATRIX, b->state[p], b->stress[p], unused);
            add_force(&b->points[p], b->stress[p], force);
        }
        work += b->points[p].volume * fabs(dot(6, b->stress[p], b->strain[p]));
        if (e->count == 1) typical_force += sqrt(dot(6, b->stress[p], b->stress[p])) * geometry->thickness * geometry->length / 4;
    }
    hand_in(share, force, typical_force, work);
}

void body_evaluate(body *b, const double *x, double *f) {
    const int count = b->model->element_count;
    freedoms_expand(&b->model->freedoms, x, b->u);
    memset(b->force, 0, b->model->freedoms.count * sizeof *b->force);
    if (b->plain) b->plain->evaluate(b, STABLE);
#pragma omp parallel if (body_is_large(b))
    {
#pragma omp for schedule(dynamic, 64)
        for (int e = 0; e < count; e++) {
            if (e + 2 < count) prefetch_element(b, &b->elements[e + 2]);
            evaluate_element(b, &b->elements[e], &b->shares[e]);
        }
        add_shares(b, b->force);
    }
    double forces = 0, work = 0;
    for (int e = 0; e < count; e++) forces += b->shares[e].typical_force, work += b->shares[e].work;
    b->typical_force = forces / count;
    b->work = work;
    freedoms_reduce(&b->model->freedoms, b->force, f);
    springs_add_force(&b->springs, x, f);
}

static void respond_element(const body *b, const body_element *e, int cured, const double *nodal, double (*strain)[6],
                            element_share *share) {
    triple u[8], force[8] = {{0}};
    gather(e, nodal, u);
    if (e->count == 1) find_bending(e, 1, u, force);
    EACH_POINT(p, e) {
        double stress[6] = {0};
        find_strain(&b->points[p], u, strain[p]);
        if (cured) glare_cure_stress(LAW(e), &e->material->geometry, b->state[p], stress);
        for (int i = 0; i < 6; i++) add_scaled(6, strain[p][i], b->assembled[p] + 6 * i, stress);
        add_force(&b->points[p], stress, force);
    }
    hand_in(share, force, 0, 0);
}

void body_respond(body *b, const double *x, int cured, double *u, double (*strain)[6], double *force) {
    freedoms_expand(&b->model->freedoms, x, u);
    memset(force, 0, b->model->freedoms.count * sizeof *force);
#pragma omp parallel if (body_is_large(b))
    {
#pragma omp for schedule(dynamic, 64)
        for (int e = 0; e < b->model->element_count; e++) respond_element(b, &b->elements[e], cured, u, strain, &b->shares[e]);
        add_shares(b, force);
    }
}
