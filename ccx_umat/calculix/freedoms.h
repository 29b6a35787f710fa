/* From nodal freedoms to CalculiX's equations, through its supports and linear constraints. */
#ifndef FREEDOMS_H
#define FREEDOMS_H

#include "support.h"

typedef struct {
    int equation;
    double factor;
} freedom_term;

/* Freedom 3 node + direction is the sum of terms start[freedom] up to start[freedom + 1]. */
typedef struct {
    const ccx_model *model;
    int *start;
    freedom_term *terms;
} freedom_map;

freedom_map freedoms_of(const ccx_model *model);
void freedoms_free(freedom_map *map);

/* For two maps of the same nodes; only the first needs its model still. */
int freedoms_equal(const freedom_map *a, const freedom_map *b);

/* The equation of a freedom, counted from 0; negative if it is held or depends on others. */
static inline int equation_of(const ccx_model *model, int node, int direction) {
    return model->nactdof[(model->mi[1] + 1) * node + direction + 1] - 1;
}

void freedoms_expand(const freedom_map *map, const double *x, double *nodal);
void freedoms_reduce(const freedom_map *map, const double *nodal, double *f);

/* Add a brick's stiffness to the diagonal and the lower triangle. */
void freedoms_scatter(const freedom_map *map, const int node[8], const double k[24][24], double *ad, double *au);

#endif
