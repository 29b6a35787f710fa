/* Solving with the factor in single precision. Supernodes are narrow here, so plain loops beat the calls into BLAS
   that CHOLMOD would make. */
#include <omp.h>

#include "sparse.h"

/* A smaller factor stays in the cache, and a second thread does not pay. */
#define ENTRIES_FOR_TWO_THREADS 8000000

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

/* The supernodes from `first` to before `end`, and the vector that they work on. */
typedef struct {
    const sparse_factor *factor;
    int first, end;
    double *y, *scratch;
} branch;

static void sweep_forward(const branch *b) {
    const cholmod_factor *factor = b->factor->exact;
    const int *super = factor->super, *pi = factor->pi, *px = factor->px, *rows = factor->s;
    for (int s = b->first; s < b->end; s++) {
        const int height = pi[s + 1] - pi[s], *row = rows + pi[s];
        for (int i = 0; i < height; i++) b->scratch[i] = b->y[row[i]];
        forward(height, super[s + 1] - super[s], b->factor->single + px[s], b->scratch);
        for (int i = 0; i < height; i++) b->y[row[i]] = b->scratch[i];
    }
}

static void sweep_backward(const branch *b) {
    const cholmod_factor *factor = b->factor->exact;
    const int *super = factor->super, *pi = factor->pi, *px = factor->px, *rows = factor->s;
    for (int s = b->end - 1; s >= b->first; s--) {
        const int height = pi[s + 1] - pi[s], width = super[s + 1] - super[s], *row = rows + pi[s];
        for (int i = 0; i < height; i++) b->scratch[i] = b->y[row[i]];
        backward(height, width, b->factor->single + px[s], b->scratch);
        for (int j = 0; j < width; j++) b->y[row[j]] = b->scratch[j];
    }
}

/* The arithmetic is the same on one thread as on two. */
static void sweep_both(void (*sweep)(const branch *), const branch *left, const branch *right) {
#pragma omp parallel for num_threads(2) if (right->first < right->end && omp_get_max_threads() > 1)
    for (int side = 0; side < 2; side++) sweep(side ? right : left);
}

/* Cut the supernodes into a left branch, a right branch and the trunk, so that no row of the left lies in the right.
   `reached` is the first supernode from `cut` on in which a row of the left lies. */
static void find_branches(sparse_factor *both) {
    const cholmod_factor *factor = both->exact;
    const int *super = factor->super, *pi = factor->pi, *px = factor->px, *rows = factor->s, count = factor->nsuper;
    both->right = both->trunk = 0;
    if (factor->xsize < ENTRIES_FOR_TWO_THREADS) return;
    int *owner = ZEROS(int, factor->n), *is_parent = ZEROS(int, count + 1), saved = 0;
    for (int s = 0; s < count; s++)
        for (int j = super[s]; j < super[s + 1]; j++) owner[j] = s;
    for (int cut = 1, reached = count; cut < count; cut++) {
        const int below = pi[cut - 1] + super[cut] - super[cut - 1];
        const int parent = below < pi[cut] ? owner[rows[below]] : count;
        is_parent[parent] = 1;
        if (parent < reached) reached = parent;
        while (reached < cut || !is_parent[reached]) reached++;
        const int left = px[cut], right = px[reached] - px[cut], shorter = left < right ? left : right;
        if (shorter > saved) saved = shorter, both->right = cut, both->trunk = reached;
    }
    free(owner);
    free(is_parent);
}

static void make_single(sparse_factor *both) {
    const cholmod_factor *factor = both->exact;
    if (!both->single) {
        both->single = ZEROS(float, factor->xsize);
        prefer_huge_pages(both->single, factor->xsize * sizeof(float));
        find_branches(both);
    }
    for (size_t i = 0; i < factor->xsize; i++) both->single[i] = ((double *)factor->x)[i];
    both->single_is_current = 1;
}

void sparse_precondition(sparse_factor *both, const double *b, double *x) {
    if (!both->single_is_current) make_single(both);
    const cholmod_factor *factor = both->exact;
    const int *super = factor->super, *order = factor->Perm, n = factor->n;
    const int right_row = super[both->right], trunk_row = super[both->trunk];
    double *y = ZEROS(double, 4 * (size_t)n), *apart = y + n;
    branch left = {both, 0, both->right, y, y + 2 * (size_t)n};
    branch right = {both, both->right, both->trunk, apart, y + 3 * (size_t)n};
    branch trunk = {both, both->trunk, factor->nsuper, y, left.scratch};

    /* Going forward, both branches add to the trunk's rows, so the right one has a vector of its own. */
    for (int i = 0; i < n; i++) (i >= right_row && i < trunk_row ? apart : y)[i] = b[order[i]];
    sweep_both(sweep_forward, &left, &right);
    add_scaled(n - right_row, 1, apart + right_row, y + right_row);
    sweep_forward(&trunk);

    right.y = y;
    sweep_backward(&trunk);
    sweep_both(sweep_backward, &left, &right);
    for (int i = 0; i < n; i++) x[order[i]] = y[i];
    free(y);
}
