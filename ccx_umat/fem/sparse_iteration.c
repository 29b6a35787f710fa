/* Conjugate gradients, with an old factor as the preconditioner. */
#include "sparse.h"

int sparse_factor_cost(const sparse_factor *factor) {
    const int *count = factor->exact->ColCount;
    double entries = 0, operations = 0;
    for (size_t j = 0; j < factor->exact->n; j++) {
        entries += count[j];
        operations += (double)count[j] * count[j];
    }
    return (int)(6 + operations / entries / 40);
}

static void multiply(const sparse_matrix *a, const double *x, double *y) {
    const int *start = a->p, *row = a->i;
    const double *value = a->x;
    memset(y, 0, a->ncol * sizeof *y);
    for (size_t j = 0; j < a->ncol; j++) {
        double sum = value[start[j]] * x[j];
        for (int at = start[j] + 1; at < start[j + 1]; at++) {
            sum += value[at] * x[row[at]];
            y[row[at]] += value[at] * x[j];
        }
        y[j] += sum;
    }
}

int sparse_iterate(const sparse_matrix *a, sparse_factor *factor, const double *b, double *x, double precision) {
    const int n = a->ncol, budget = sparse_factor_cost(factor);
    double *r = ZEROS(double, 4 * (size_t)n), *z = r + n, *p = z + n, *q = p + n, first = 0, last = 0;
    int converged = 0;
    multiply(a, x, q);
    for (int i = 0; i < n; i++) r[i] = b[i] - q[i];
    for (int step = 0; step <= 2 * budget; step++) {
        sparse_precondition(factor, r, z);
        double error = dot(n, r, z), goal = precision * precision * dot(n, b, x);
        if (step == 0) first = error;
        if ((converged = error <= goal)) break;
        if (step >= 2 && !(error * pow(error / first, (double)budget / step) <= goal)) break;
        for (int i = 0; i < n; i++) p[i] = z[i] + (step ? error / last : 0) * p[i];
        multiply(a, p, q);
        double curvature = dot(n, p, q);
        if (!(curvature > 0)) break;
        add_scaled(n, error / curvature, p, x);
        add_scaled(n, -error / curvature, q, r);
        last = error;
    }
    free(r);
    return converged;
}
