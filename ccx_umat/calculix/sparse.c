#include "sparse.h"

#include <omp.h>

static cholmod_common *common(void) {
    static cholmod_common settings;
    static int started;
    if (!started) {
        started = cholmod_start(&settings);
        settings.print = 0;
        settings.supernodal = CHOLMOD_SUPERNODAL;
        settings.quick_return_if_not_posdef = 1;
    }
    return &settings;
}

static void *checked(void *made) {
    if (!made) FAIL("the sparse solver ran out of memory; use a coarser mesh");
    return made;
}

sparse_matrix *sparse_pattern(int n, const int *icol, const int *irow) {
    size_t entries = n;
    for (int j = 0; j < n; j++) entries += icol[j];
    sparse_matrix *a = checked(cholmod_allocate_sparse(n, n, entries, 1, 1, -1, CHOLMOD_REAL, common()));
    int *start = a->p, *row = a->i, at = 0;
    for (int j = 0; j < n; j++) {
        start[j] = at;
        row[at++] = j;
        for (int k = 0; k < icol[j]; k++) row[at++] = *irow++ - 1;
    }
    start[n] = at;
    return a;
}

int sparse_has_pattern(const sparse_matrix *a, int n, const int *icol, const int *irow) {
    if (!a || a->ncol != (size_t)n) return 0;
    const int *start = a->p, *row = a->i;
    for (int j = 0; j < n; j++) {
        if (start[j + 1] - start[j] != icol[j] + 1) return 0;
        for (int at = start[j] + 1; at < start[j + 1]; at++)
            if (row[at] != *irow++ - 1) return 0;
    }
    return 1;
}

void sparse_fill(sparse_matrix *a, const double *ad, const double *au) {
    const int *start = a->p;
    double *value = a->x;
    for (size_t j = 0; j < a->ncol; j++) {
        value[start[j]] = ad[j];
        memcpy(value + start[j] + 1, au + start[j] - j, (start[j + 1] - start[j] - 1) * sizeof *au);
    }
}

void sparse_free(sparse_matrix **a, sparse_factor **factor) {
    cholmod_free_sparse(a, common());
    cholmod_free_factor(factor, common());
}

static uint64_t pattern_hash(const sparse_matrix *a) {
    const int *start = a->p, *row = a->i;
    uint64_t hash = a->ncol;
    for (int at = 0; at < start[a->ncol]; at++) hash = (hash ^ (uint64_t)row[at]) * 1099511628211u;
    return hash;
}

static int read_ordering(const char *store, uint64_t hash, size_t n, int *order) {
    FILE *file = store ? fopen(store, "rb") : NULL;
    if (!file) return 0;
    uint64_t stored;
    int found = fread(&stored, sizeof stored, 1, file) == 1 && stored == hash && fread(order, sizeof *order, n, file) == n;
    fclose(file);
    return found && cholmod_check_perm(order, n, n, common());
}

/* The ordering is only a saving, so a failure to store it is no error. */
static void write_ordering(const char *store, uint64_t hash, size_t n, const int *order) {
    FILE *file = store ? fopen(store, "wb") : NULL;
    if (!file) return;
    fwrite(&hash, sizeof hash, 1, file);
    fwrite(order, sizeof *order, n, file);
    fclose(file);
}

/* Nested dissection on the graph of nodes: neighbouring equations with the same pattern below them count as one. */
static void order_by_nodes(const sparse_matrix *a, int *order) {
    const int *start = a->p, *row = a->i, n = a->ncol;
    int *group = ZEROS(int, n), *first = ZEROS(int, n + 1), groups = 0, edges = 0;
    for (int j = 0; j < n; j++) {
        int length = start[j + 1] - start[j];
        if (j == 0 || j - first[groups - 1] == 3 || start[j] - start[j - 1] != length + 1 ||
            memcmp(row + start[j - 1] + 1, row + start[j], length * sizeof *row))
            first[groups++] = j;
        group[j] = groups - 1;
    }
    first[groups] = n;
    sparse_matrix *graph = checked(cholmod_allocate_sparse(groups, groups, start[n], 1, 1, -1, CHOLMOD_PATTERN, common()));
    int *graph_start = graph->p, *graph_row = graph->i, *group_order = ZEROS(int, groups);
    for (int g = 0; g < groups; g++) {
        graph_start[g] = edges;
        for (int at = start[first[g]]; at < start[first[g] + 1]; at++)
            if (edges == graph_start[g] || graph_row[edges - 1] != group[row[at]]) graph_row[edges++] = group[row[at]];
    }
    graph_start[groups] = edges;
    if (!cholmod_metis(graph, NULL, 0, 0, group_order, common()) && !cholmod_amd(graph, NULL, 0, group_order, common()))
        checked(NULL);
    for (int g = 0; g < groups; g++)
        for (int j = first[group_order[g]]; j < first[group_order[g] + 1]; j++) *order++ = j;
    cholmod_free_sparse(&graph, common());
    free(group);
    free(first);
    free(group_order);
}

sparse_factor *sparse_analyse(sparse_matrix *a, const char *store) {
    int *order = ZEROS(int, a->ncol);
    uint64_t hash = pattern_hash(a);
    if (!read_ordering(store, hash, a->ncol, order)) {
        order_by_nodes(a, order);
        write_ordering(store, hash, a->ncol, order);
    }
    common()->nmethods = 1;
    common()->method[0].ordering = CHOLMOD_GIVEN;
    sparse_factor *factor = checked(cholmod_analyze_p(a, order, NULL, 0, common()));
    free(order);
    return factor;
}

sparse_factor *sparse_copy(sparse_factor *factor) { return checked(cholmod_copy_factor(factor, common())); }

int sparse_factorise(sparse_matrix *a, sparse_factor *factor) {
    int levels = omp_get_max_active_levels();
    omp_set_max_active_levels(0); /* CHOLMOD's own threads would fight those of OpenBLAS */
    cholmod_factorize(a, factor, common());
    omp_set_max_active_levels(levels);
    if (common()->status < CHOLMOD_OK) checked(NULL);
    return factor->minor == factor->n;
}

/* Forward and back substitution within one supernode, three columns at a time, as a node has three freedoms. */
static void forward(int height, int width, const double *restrict block, double *restrict y) {
    int j = 0;
    for (; j + 3 <= width; j += 3) {
        const double *a = block + (size_t)j * height, *b = a + height, *c = b + height;
        const double p = y[j] /= a[j], q = y[j + 1] = (y[j + 1] - a[j + 1] * p) / b[j + 1];
        const double r = y[j + 2] = (y[j + 2] - a[j + 2] * p - b[j + 2] * q) / c[j + 2];
        for (int i = j + 3; i < height; i++) y[i] -= a[i] * p + b[i] * q + c[i] * r;
    }
    for (; j < width; j++) {
        const double *a = block + (size_t)j * height;
        y[j] /= a[j];
        add_scaled(height - j - 1, -y[j], a + j + 1, y + j + 1);
    }
}

static void backward(int height, int width, const double *restrict block, double *restrict y) {
    int j = width - 1;
    for (; j >= 2; j -= 3) {
        const double *c = block + (size_t)j * height, *b = c - height, *a = b - height;
        double p = 0, q = 0, r = 0;
#pragma omp simd reduction(+ : p, q, r)
        for (int i = j + 1; i < height; i++) p += a[i] * y[i], q += b[i] * y[i], r += c[i] * y[i];
        y[j] = (y[j] - r) / c[j];
        y[j - 1] = (y[j - 1] - q - b[j] * y[j]) / b[j - 1];
        y[j - 2] = (y[j - 2] - p - a[j] * y[j] - a[j - 1] * y[j - 1]) / a[j - 2];
    }
    for (; j >= 0; j--) {
        const double *a = block + (size_t)j * height;
        y[j] = (y[j] - dot(height - j - 1, a + j + 1, y + j + 1)) / a[j];
    }
}

/* Supernodes are narrow here, so plain loops beat the calls into BLAS that CHOLMOD would make. */
void sparse_solve(sparse_factor *factor, const double *b, double *x) {
    const int *super = factor->super, *pi = factor->pi, *px = factor->px, *rows = factor->s, *order = factor->Perm;
    const int n = factor->n, supernodes = factor->nsuper;
    double *y = ZEROS(double, 2 * (size_t)n), *part = y + n;
    for (int i = 0; i < n; i++) y[i] = b[order[i]];
    for (int s = 0; s < supernodes; s++) {
        const int height = pi[s + 1] - pi[s], width = super[s + 1] - super[s], *row = rows + pi[s];
        for (int i = 0; i < height; i++) part[i] = y[row[i]];
        forward(height, width, (double *)factor->x + px[s], part);
        for (int i = 0; i < height; i++) y[row[i]] = part[i];
    }
    for (int s = supernodes - 1; s >= 0; s--) {
        const int height = pi[s + 1] - pi[s], width = super[s + 1] - super[s], *row = rows + pi[s];
        for (int i = 0; i < height; i++) part[i] = y[row[i]];
        backward(height, width, (double *)factor->x + px[s], part);
        for (int j = 0; j < width; j++) y[row[j]] = part[j];
    }
    for (int i = 0; i < n; i++) x[order[i]] = y[i];
    free(y);
}

int sparse_factor_cost(const sparse_factor *factor) {
    const int *count = factor->ColCount;
    double entries = 0, operations = 0;
    for (size_t j = 0; j < factor->n; j++) {
        entries += count[j];
        operations += (double)count[j] * count[j];
    }
    return (int)(6 + operations / entries / 60);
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
        sparse_solve(factor, r, z);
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
