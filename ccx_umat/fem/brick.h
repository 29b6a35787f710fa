/* The 8-node brick at small strain. An element's 24 freedoms are ordered by direction, then by node. */
#ifndef BRICK_H
#define BRICK_H

#include "support.h"

typedef struct {
    double gradient[3][8], volume;
} brick_point;

/* The four displacement patterns that one integration point cannot see, and the gradients of the brick's axes. */
typedef struct {
    double pattern[4][8], axis[3][3], volume;
} hourglass_shape;

/* A brick's coordinates or displacements, from those of all nodes. */
void brick_gather(const int node[8], const double *nodal, double local[3][8]);

/* The faces are the first four nodes and the last four. The length is the root of the area in the x-y plane.
   Stops for a brick that is inverted or flat, and names it by `label`. */
point_geometry brick_geometry(const double x[3][8], int label);

/* The point at (xi, eta, zeta), with weight 1. */
void brick_point_at(const double x[3][8], double xi, double eta, double zeta, brick_point *point);

/* Point k of the 2 x 2 x 2 rule, in which xi changes fastest, with zeta scaled by `height`. */
void brick_gauss_point(const double x[3][8], int k, double height, brick_point *point);

/* The one point of reduced integration, which has the mean gradient, and its hourglass patterns. */
void brick_mean_point(const double x[3][8], brick_point *point, hourglass_shape *shape);

void brick_add_stiffness(const brick_point *point, const double d[36], double k[24][24]);

/* The stiffness of the amplitudes of the three patterns that bend, and of the one that twists, each in x, y and z. */
typedef struct {
    double bend[9][9], twist[3][3], padding;
} hourglass_matrix;

enum { HOURGLASS_ENTRIES = sizeof(hourglass_matrix) / sizeof(double) };

/* For a brick of elastic stiffness d. */
void hourglass_stiffness(const hourglass_shape *shape, const double d[36], hourglass_matrix *h);
void hourglass_add_stiffness(const hourglass_shape *shape, const hourglass_matrix *h, double k[24][24]);

#endif
