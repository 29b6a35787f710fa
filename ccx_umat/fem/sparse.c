#include "sparse.h"

#include <omp.h>
#include <sys/mman.h>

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
    if (!made) fail("the sparse solver ran out of memory; use a coarser mesh");
    return made;
}

void prefer_huge_pages(void *memory, size_t bytes) {
    const uintptr_t page = 2 << 20, from = ((uintptr_t)memory + page - 1) & -page, to = ((uintptr_t)memory + bytes) & -page;
    if (from < to) madvise((void *)from, to - from, MADV_HUGEPAGE);
}

sparse_matrix *sparse_matrix_of(const lower_pattern *pattern) {
    const int n = pattern->n;
    const size_t entries = (size_t)n + pattern_entries(pattern);
    sparse_matrix *a = checked(cholmod_allocate_sparse(n, n, entries, 1, 1, -1, CHOLMOD_REAL, common()));
    int *start = a->p, *row = a->i, at = 0;
    for (int j = 0; j < n; j++) {
        start[j] = at;
        row[at++] = j;
        for (int k = pattern->start[j]; k < pattern->start[j + 1]; k++) row[at++] = pattern->row[k];
    }
    start[n] = at;
    return a;
}

void sparse_fill(sparse_matrix *a, const double *diagonal, const double *lower) {
    const int *start = a->p;
    double *value = a->x;
    for (size_t j = 0; j < a->ncol; j++) {
        value[start[j]] = diagonal[j];
        memcpy(value + start[j] + 1, lower + start[j] - j, (start[j + 1] - start[j] - 1) * sizeof *lower);
    }
}

void sparse_free(sparse_matrix **a, sparse_factor **factor) {
    cholmod_free_sparse(a, common());
    if (!*factor) return;
    cholmod_free_factor(&(*factor)->exact, common());
    free((*factor)->single);
    free(*factor);
    *factor = NULL;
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

static sparse_factor *holding(cholmod_factor *exact) {
    sparse_factor *factor = ZEROS(sparse_factor, 1);
    factor->exact = checked(exact);
    return factor;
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
    sparse_factor *factor = holding(cholmod_analyze_p(a, order, NULL, 0, common()));
    printf(" CHOLMOD: %zu equations, %.0f entries in the factor, %.0f operations\n", a->ncol, common()->lnz, common()->fl);
    fflush(stdout);
    free(order);
    return factor;
}

sparse_factor *sparse_copy(sparse_factor *factor) { return holding(cholmod_copy_factor(factor->exact, common())); }

int sparse_factorise(sparse_matrix *a, sparse_factor *factor) {
    if (!factor->exact->x) {
        if (!cholmod_change_factor(CHOLMOD_REAL, 1, 1, 1, 1, factor->exact, common())) checked(NULL);
        prefer_huge_pages(factor->exact->x, factor->exact->xsize * sizeof(double));
    }
    int levels = omp_get_max_active_levels();
    omp_set_max_active_levels(0); /* CHOLMOD's own threads would fight those of OpenBLAS */
    cholmod_factorize(a, factor->exact, common());
    omp_set_max_active_levels(levels);
    if (common()->status < CHOLMOD_OK) checked(NULL);
    factor->single_is_current = 0;
    return factor->exact->minor == factor->exact->n;
}

void sparse_solve(sparse_factor *factor, const double *b, double *x) {
    const size_t n = factor->exact->n;
    cholmod_dense right = {.nrow = n, .ncol = 1, .nzmax = n, .d = n, .x = (void *)b, .xtype = CHOLMOD_REAL};
    cholmod_dense *solution = checked(cholmod_solve(CHOLMOD_A, factor->exact, &right, common()));
    memcpy(x, solution->x, n * sizeof *x);
    cholmod_free_dense(&solution, common());
}
