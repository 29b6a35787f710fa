/* The order of elimination, and its supernodes, by METIS and CHOLMOD. */
#ifndef ORDERING_H
#define ORDERING_H

#include "pattern.h"

/* Supernode s has the columns from first[s] to before first[s + 1], and the rising rows from row[row_start[s]] on, of
   which its own columns come first. Both count places in `order`. Each subtree's supernodes follow one another. */
typedef struct {
    int count, *order, *first, *row_start, *row;
} supernodes;

supernodes supernodes_of(const lower_pattern *pattern);

#endif
