/* Putting an old factor to use: as a preconditioner, and in conjugate gradients. */
#include "sparse.h"

/* Forward and back substitution within one supernode, three columns at a time, as a node has three freedoms. */
static void forward(int height, int width, const float *restrict block, double *restrict y) {
    int j = 0;
    for (; j + 3 <= width; j += 3) {
        const float *a = block + (size_t)j * height, *b = a + height, *c = b + height;
        const double p = y[j] /= a[j], q = y[j + 1] = (y[j + 1] - a[j + 1] * p) / b[j + 1];
        const double r = y[j + 2] = (y[j + 2] - a[j + 2] * p - b[j + 2] * q) / c[j + 2];
        for (int i = j + 3; i < height; i++) y[i] -= a[i] * p + b[i] * q + c[i] * r;
    }
    for (; j < width; j++) {
        const float *a = block + (size_t)j * height;
        y[j] /= a[j];
        for (int i = j + 1; i < height; i++) y[i] -= a[i] * y[j];
    }
}

static void backward(int height, int width, const float *restrict block, double *restrict y) {
    int j = width - 1;
    for (; j >= 2; j -= 3) {
        const float *c = block + (size_t)j * height, *b = c - height, *a = b - height;
        double p = 0, q = 0, r = 0;
#pragma omp simd reduction(+ : p, q, r)
        for (int i = j + 1; i < height; i++) p += a[i] * y[i], q += b[i] * y[i], r += c[i] * y[i];
        y[j] = (y[j] - r) / c[j];
        y[j - 1] = (y[j - 1] - q - b[j] * y[j]) / b[j - 1];
        y[j - 2] = (y[j - 2] - p - a[j] * y[j] - a[j - 1] * y[j - 1]) / a[j - 2];
    }
    for (; j >= 0; j--) {
        const float *a = block + (size_t)j * height;
        double p = 0;
#pragma omp simd reduction(+ : p)
        for (int i = j + 1; i < height; i++) p += a[i] * y[i];
        y[j] = (y[j] - p) / a[j];
    }
}

/* Supernodes are narrow here, so plain loops beat the calls into BLAS that CHOLMOD would make. */
void sparse_precondition(sparse_factor *both, const double *b, double *x) {
    const cholmod_factor *factor = both->exact;
    if (!both->rough) both->rough = ZEROS(float, factor->xsize);
    for (size_t i = 0; i < factor->xsize && !both->rough_is_current; i++) both->rough[i] = ((double *)factor->x)[i];
    both->rough_is_current = 1;
    const int *super = factor->super, *pi = factor->pi, *px = factor->px, *rows = factor->s, *order = factor->Perm;
    const int n = factor->n, supernodes = factor->nsuper;
    double *y = ZEROS(double, 2 * (size_t)n), *part = y + n;
    for (int i = 0; i < n; i++) y[i] = b[order[i]];
    for (int s = 0; s < supernodes; s++) {
        const int height = pi[s + 1] - pi[s], width = super[s + 1] - super[s], *row = rows + pi[s];
        for (int i = 0; i < height; i++) part[i] = y[row[i]];
        forward(height, width, both->rough + px[s], part);
        for (int i = 0; i < height; i++) y[row[i]] = part[i];
    }
    for (int s = supernodes - 1; s >= 0; s--) {
        const int height = pi[s + 1] - pi[s], width = super[s + 1] - super[s], *row = rows + pi[s];
        for (int i = 0; i < height; i++) part[i] = y[row[i]];
        backward(height, width, both->rough + px[s], part);
        for (int j = 0; j < width; j++) y[row[j]] = part[j];
    }
    for (int i = 0; i < n; i++) x[order[i]] = y[i];
    free(y);
}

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
