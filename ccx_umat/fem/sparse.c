#include "sparse.h"

int openblas_get_parallel(void), openblas_get_num_threads(void);
void openblas_set_num_threads(int);
enum { BLAS_IS_SERIAL, BLAS_HAS_OWN_THREADS };

/* A smaller factor is cheap in any precision. */
static const double LEAST_ROUGH_ENTRIES = 1e5;

/* A rough factor stands if it gets the energy of the softest shapes right within this share. */
static const double ROUGHEST = 0.1;

void sparse_describe(const elimination *plan) {
    printf(" Cholesky: %d equations, %.0f entries in the factor, %.0f operations\n", plan->n, plan->factor_entries,
           plan->operations);
    fflush(stdout);
}

void sparse_forget(sparse_factor *factor) {
    fronts *all = &factor->numbers;
    for (int s = 0; all->updates && s < factor->plan->count; s++) free(all->updates[s]);
    void *arrays[] = {all->entries, all->panels, all->panel_at, all->updates, all->is_stale, all->vectors, factor->scale};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++) free(arrays[i]);
    *factor = (sparse_factor){.plan = factor->plan, .needs_exact = factor->needs_exact};
}

static void allocate(sparse_factor *factor, const front_arithmetic *arithmetic) {
    const elimination *plan = factor->plan;
    sparse_forget(factor);
    factor->arithmetic = arithmetic;
    factor->scale = ZEROS(double, plan->n);
    size_t *at = ZEROS(size_t, plan->count + 1);
    for (int s = 0; s < plan->count; s++) at[s + 1] = at[s] + arithmetic->panel_bytes(&plan->fronts[s]);
    factor->numbers = (fronts){.plan = plan, .scale = factor->scale, .entries = zeros(plan->entry_count, arithmetic->real_bytes),
                               .panels = unset(at[plan->count]), .panel_at = at, .updates = ZEROS(void *, plan->count),
                               .is_stale = ZEROS(char, plan->count), .vectors = unset(plan->row_count * arithmetic->real_bytes),
                               .has_failed = 1};
}

/* A front is made again if its entries or a child have changed, or if its parent needs an update that was not kept.
   So the factor is, to the last digit, the one that a factorisation from nothing would give. */
static void find_stale(sparse_factor *factor) {
    const elimination *plan = factor->plan;
    fronts *all = &factor->numbers;
    memset(all->is_stale, all->has_failed, plan->count);
#pragma omp parallel for schedule(dynamic, 16) if (elimination_is_large(plan))
    for (int s = 0; s < plan->count; s++) factor->arithmetic->compare(all, s);
    for (int s = 0; s < plan->count; s++)
        if (plan->fronts[s].parent >= 0) all->is_stale[plan->fronts[s].parent] |= all->is_stale[s];
    for (int s = plan->count - 1; s >= 0; s--)
        if (plan->fronts[s].parent >= 0 && !plan->fronts[s].keeps_update) all->is_stale[s] |= all->is_stale[plan->fronts[s].parent];
}

static int factorise(const sparse_matrix *a, sparse_factor *factor, const front_arithmetic *arithmetic) {
    if (factor->arithmetic != arithmetic) allocate(factor, arithmetic);
    fronts *all = &factor->numbers;
    for (int i = 0; i < factor->plan->n; i++) {
        if (!(a->values[i] > 0 && isfinite(a->values[i]))) return 0;
        factor->scale[i] = ldexp(1, -((ilogb(a->values[i]) + 1) >> 1));
    }
    all->values = a->values;
    find_stale(factor);
    all->has_failed = 0;
    /* Our threads each call BLAS, which then must not start its own. A serial build may not bear two callers. */
    const int blas = openblas_get_parallel(), blas_threads = openblas_get_num_threads();
    if (blas == BLAS_HAS_OWN_THREADS) openblas_set_num_threads(1);
    elimination_ascend(factor->plan, blas != BLAS_IS_SERIAL, arithmetic->eliminate, all);
    if (blas == BLAS_HAS_OWN_THREADS) openblas_set_num_threads(blas_threads);
    return !all->has_failed;
}

/* Even forces bring out the softest shapes, which round-off spoils first. */
static int is_close(const sparse_matrix *a, sparse_factor *factor) {
    const int n = factor->plan->n;
    double *b = unset(3 * (size_t)n * sizeof *b), *x = b + n, *ax = x + n;
    for (int i = 0; i < n; i++) b[i] = 1 / factor->scale[i];
    sparse_solve(factor, b, x);
    sparse_multiply(a, x, ax);
    const double share = dot(n, x, ax) / dot(n, x, b);
    free(b);
    return fabs(share - 1) <= ROUGHEST;
}

int sparse_factorise(const sparse_matrix *a, sparse_factor *factor) {
    factor->needs_exact |= factor->plan->factor_entries < LEAST_ROUGH_ENTRIES;
    if (!factor->needs_exact && factorise(a, factor, &rough_arithmetic) && is_close(a, factor)) return 1;
    factor->needs_exact = 1;
    return factorise(a, factor, &exact_arithmetic);
}

void sparse_solve(sparse_factor *factor, const double *b, double *x) {
    factor->numbers.b = b;
    factor->numbers.x = x;
    elimination_ascend(factor->plan, 1, factor->arithmetic->forward, &factor->numbers);
    elimination_descend(factor->plan, factor->arithmetic->backward, &factor->numbers);
}
