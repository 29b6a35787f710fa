/* How threads add up what elements give to shared nodes and equations, in an order that the mesh alone decides. */
#ifndef SHARING_H
#define SHARING_H

#include "model.h"

/* An element's part of one evaluation. */
typedef struct {
    double force[8][3], typical_force, work;
} element_share;

/* Elements are assembled in batches of neighbours. Batches of one colour share no equation. The last colour takes
   those that find no other, and is for one thread. */
enum { BATCH = 16, COLOURS = 64 };

typedef struct {
    int *corner_start, *corners; /* for each node, its places 8 element + corner */
    int colour_start[COLOURS + 1], *batches;
} mesh_sharing;

mesh_sharing sharing_of(const fem_model *model);

#endif
