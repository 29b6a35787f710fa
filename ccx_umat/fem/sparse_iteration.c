/* Conjugate gradients, with an old or a rough factor as the preconditioner. */
#include "sparse.h"

int sparse_factor_cost(const elimination *plan) { return (int)(6 + plan->operations / plan->factor_entries / 40); }

int sparse_iterate(const sparse_matrix *a, sparse_factor *factor, const double *b, double *x, sparse_goal wanted) {
    const int n = a->pattern->n, budget = sparse_factor_cost(factor->plan);
    double *r = ZEROS(double, 4 * (size_t)n), *z = r + n, *p = z + n, *q = p + n, first = 0, last = 0;
    int converged = 0;
    if (dot(n, x, x) > 0) sparse_multiply(a, x, q);
    for (int i = 0; i < n; i++) r[i] = b[i] - q[i];
    for (int step = 0; step <= 2 * budget && !converged; step++) {
        sparse_solve(factor, r, z);
        double error = dot(n, r, z), goal = wanted.precision * wanted.precision * dot(n, b, x);
        if (step == 0) first = error;
        if ((converged = error <= goal) && !wanted.takes_last_step) break;
        if (!converged && step >= 2 && !(error * pow(error / first, (double)budget / step) <= goal)) break;
        for (int i = 0; i < n; i++) p[i] = z[i] + (step ? error / last : 0) * p[i];
        sparse_multiply(a, p, q);
        double curvature = dot(n, p, q);
        if (!(curvature > 0)) break;
        add_scaled(n, error / curvature, p, x);
        add_scaled(n, -error / curvature, q, r);
        last = error;
    }
    free(r);
    return converged;
}

int sparse_solve_afresh(const sparse_matrix *a, sparse_factor *factor, const double *b, double *x, sparse_goal wanted) {
    if (!sparse_factorise(a, factor)) return 0;
    if (!sparse_is_exact(factor)) {
        if (sparse_iterate(a, factor, b, x, wanted)) return 1;
        factor->needs_exact = 1;
        if (!sparse_factorise(a, factor)) return 0;
    }
    sparse_solve(factor, b, x);
    return 1;
}
