#include "sparse.h"

/* The columns are cut into so many parts for the threads, however many those are. */
enum { PARTS = 4 };

static int is_large(const lower_pattern *pattern) { return pattern_entries(pattern) > 100000; }

sparse_matrix sparse_matrix_of(const lower_pattern *pattern) {
    return (sparse_matrix){pattern, unset(((size_t)pattern->n + pattern_entries(pattern)) * sizeof(double))};
}

void sparse_fill(sparse_matrix *a, const double *diagonal, const double *lower) {
    const size_t n = a->pattern->n, entries = pattern_entries(a->pattern);
    memcpy(a->values, diagonal, n * sizeof *diagonal);
#pragma omp parallel for if (is_large(a->pattern))
    for (int part = 0; part < PARTS; part++) {
        const size_t first = entries * part / PARTS, end = entries * (part + 1) / PARTS;
        memcpy(a->values + n + first, lower + first, (end - first) * sizeof *lower);
    }
}

void sparse_multiply(const sparse_matrix *a, const double *x, double *y) {
    const int n = a->pattern->n, *start = a->pattern->start, *row = a->pattern->row;
    const double *lower = a->values + n;
    double *shares = unset(PARTS * (size_t)n * sizeof *shares);
#pragma omp parallel if (is_large(a->pattern))
    {
#pragma omp for
        for (int part = 0; part < PARTS; part++) {
            double *share = memset(shares + (size_t)part * n, 0, n * sizeof *share);
            for (int j = (size_t)n * part / PARTS; j < (int)((size_t)n * (part + 1) / PARTS); j++) {
                const double own = x[j];
                double sum = a->values[j] * own;
                for (int at = start[j]; at < start[j + 1]; at++) {
                    sum += lower[at] * x[row[at]];
                    share[row[at]] += lower[at] * own;
                }
                share[j] += sum;
            }
        }
#pragma omp for nowait
        for (int i = 0; i < n; i++) {
            y[i] = 0;
            for (int part = 0; part < PARTS; part++) y[i] += shares[(size_t)part * n + i];
        }
    }
    free(shares);
}
