/* Where a symmetric matrix has entries below its diagonal. Its values are two arrays: `diagonal`, and `lower` in the
   order of `row`. */
#ifndef PATTERN_H
#define PATTERN_H

#include "support.h"

/* Column j has the rows from row[start[j]] to before row[start[j + 1]], in rising order. */
typedef struct {
    int n, *start, *row;
} lower_pattern;

static inline int pattern_entries(const lower_pattern *pattern) { return pattern->start[pattern->n]; }

static inline void pattern_free(lower_pattern *pattern) {
    free(pattern->start);
    free(pattern->row);
    *pattern = (lower_pattern){0};
}

#endif
