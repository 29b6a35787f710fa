/* From nodal freedoms to equations, through supports and linear constraints. */
#ifndef FREEDOMS_H
#define FREEDOMS_H

#include "pattern.h"

typedef struct {
    int equation;
    double factor;
} freedom_term;

/* In the place of an equation: the freedom is held at zero, or a constraint eliminates it. */
enum { HELD = -1, DEPENDENT = -2 };

/* Freedom 3 node + direction is the sum of terms start[freedom] up to start[freedom + 1]. */
typedef struct {
    int count, equation_count;
    int *equation; /* each freedom's own */
    int *start;
    freedom_term *terms;
} freedom_map;

void freedoms_free(freedom_map *map);
int freedoms_equal(const freedom_map *a, const freedom_map *b);

void freedoms_expand(const freedom_map *map, const double *x, double *nodal);
void freedoms_reduce(const freedom_map *map, const double *nodal, double *f);

/* Add a brick's stiffness to the diagonal and the lower triangle. */
void freedoms_scatter(const freedom_map *map, const lower_pattern *pattern, const int node[8], const double k[24][24],
                      double *diagonal, double *lower);

#endif
