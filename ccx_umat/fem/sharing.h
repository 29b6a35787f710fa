/* How threads add up what elements give to shared nodes and equations, in an order that the mesh alone decides. */
#ifndef SHARING_H
#define SHARING_H

#include "model.h"

/* An element's part of one evaluation. */
typedef struct {
    double force[8][3], typical_force, work;
} element_share;

/* For each node, its places 8 element + corner. */
typedef struct {
    int *start, *corners;
} node_corners;

node_corners corners_of_nodes(const fem_model *model);

/* Elements are assembled in batches of neighbours. Batches of one colour share no equation. The last colour takes
   those that find no other, and is for one thread. */
enum { BATCH = 16, COLOURS = 64 };

typedef struct {
    int element_count, start[COLOURS + 1], *batches;
} element_colours;

/* It reads the model's nodes and freedoms alone. */
element_colours colours_of(const fem_model *model);

/* Visit each element, but never two at once that share an equation. */
void colours_visit(const element_colours *colours, void (*visit)(void *context, int element), void *context);

/* Whether a second thread pays. */
static inline int is_large_mesh(int element_count) { return element_count > 400; }

#endif
