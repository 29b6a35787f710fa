/* The arithmetic of the fronts, in two precisions. */
#ifndef FRONTS_H
#define FRONTS_H

#include "elimination.h"

/* The numbers of one factor. They are those of the matrix with its rows and columns multiplied by `scale`, which is
   a power of two for each equation, and so rounds nothing. */
typedef struct {
    const elimination *plan;
    const double *values, *scale; /* of the matrix, while it is factorised */
    void *entries;                /* those from which the panels were made, in the order of the fronts */
    char *panels;
    size_t *panel_at;
    void **updates;
    char *is_stale; /* for each front */
    int has_failed;
    const double *b; /* while it solves for x */
    double *x;
    void *vectors;
} fronts;

typedef struct {
    size_t real_bytes;
    size_t (*panel_bytes)(const front *f);
    front_visitor *compare;   /* take the front's entries from the matrix. It is stale if they have changed */
    front_visitor *eliminate; /* make its panel and its update, if it is stale */
    front_visitor *forward, *backward;
} front_arithmetic;

/* In double precision; and in single, with panels of 16 bits. */
extern const front_arithmetic exact_arithmetic, rough_arithmetic;

#endif
