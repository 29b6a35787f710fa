/* All that a host program tells this folder: a mesh of 8-node bricks, their laws, and how the nodes are held.
   Nodes, elements, freedoms and equations count from 0. */
#ifndef MODEL_H
#define MODEL_H

#include "freedoms.h"

/* A row of law_table.f90, its `count` constants, and what the law knows of the element. */
typedef struct {
    int law, count;
    const double *constants;
    point_geometry geometry;
} element_material;

typedef struct {
    int element_count;
    int (*nodes)[8]; /* of each element: round one face, and then round the opposite one */
    const double (*coordinates)[3];
    const element_material *materials; /* of each element */
    freedom_map freedoms;
    lower_pattern pattern; /* of the stiffness matrix, over the equations */
} fem_model;

#endif
