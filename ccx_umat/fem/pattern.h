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

static inline int patterns_equal(const lower_pattern *a, const lower_pattern *b) {
    return a->n == b->n && !memcmp(a->start, b->start, (a->n + 1) * sizeof *a->start) &&
           !memcmp(a->row, b->row, pattern_entries(a) * sizeof *a->row);
}

static inline void pattern_free(lower_pattern *pattern) {
    free(pattern->start);
    free(pattern->row);
    *pattern = (lower_pattern){0};
}

#endif
