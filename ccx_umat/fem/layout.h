/* All of a block that stays the same from one start to the next. */
#ifndef LAYOUT_H
#define LAYOUT_H

#include "closure_springs.h"

typedef struct {
    fem_model model;
    int loaded;
    spring_set springs;
    elimination plan;
} block_layout;

void layout_write(int file, const block_layout *layout);

/* Returns 0 if the file holds none. */
int layout_read(int file, block_layout *layout);

#endif
