/* Symmetric positive definite systems, by a multifrontal Cholesky factor that is renewed only where the matrix changed. */
#ifndef SPARSE_H
#define SPARSE_H

#include "fronts.h"

/* The values are the diagonal, and then the entries of the pattern. */
typedef struct {
    const lower_pattern *pattern;
    double *values;
} sparse_matrix;

sparse_matrix sparse_matrix_of(const lower_pattern *pattern);
void sparse_fill(sparse_matrix *a, const double *diagonal, const double *lower);
void sparse_multiply(const sparse_matrix *a, const double *x, double *y);

/* It starts as {.plan = ...}. */
typedef struct {
    const elimination *plan;
    const front_arithmetic *arithmetic;
    fronts numbers;
    double *scale;
    int needs_exact; /* a rough factor has failed, or is not wanted */
} sparse_factor;

/* A rough factor solves to about a per cent, for use inside an iteration. Where it would not, it is made exact.
   Returns 0 if the matrix is not positive definite. */
int sparse_factorise(const sparse_matrix *a, sparse_factor *factor);
static inline int sparse_is_exact(const sparse_factor *factor) { return factor->arithmetic == &exact_arithmetic; }
void sparse_forget(sparse_factor *factor);

/* b and x may be one array. */
void sparse_solve(sparse_factor *factor, const double *b, double *x);

/* Write the plan's size to the log. */
void sparse_describe(const elimination *plan);

/* How many solves take about as long as one factorisation. Counted, not timed, so that runs repeat exactly. */
int sparse_factor_cost(const elimination *plan);

/* The precision is in the norm of energy. The solve that shows it to be met also gives one more step. */
typedef struct {
    double precision;
    int takes_last_step;
} sparse_goal;

/* Improve x by conjugate gradients, with the factor of this or an earlier matrix as the preconditioner. Returns 0 as
   soon as it is clear that a new factor would reach the goal sooner. */
int sparse_iterate(const sparse_matrix *a, sparse_factor *factor, const double *b, double *x, sparse_goal wanted);

/* Factorise, and then improve x. Returns 0 if the matrix is not positive definite. */
int sparse_solve_afresh(const sparse_matrix *a, sparse_factor *factor, const double *b, double *x, sparse_goal wanted);

#endif
