/* Symmetric positive definite systems, by CHOLMOD's supernodal factorisation on OpenBLAS. */
#ifndef SPARSE_H
#define SPARSE_H

#include <cholmod.h>

#include "pattern.h"

typedef cholmod_sparse sparse_matrix;

/* `single` is the factor in single precision. Substitution is bound by memory traffic, so that is twice as fast.
   `right` and `trunk` are the supernodes at which its second branch and its trunk begin. */
typedef struct {
    cholmod_factor *exact;
    float *single;
    int single_is_current, right, trunk;
} sparse_factor;

/* Spares a large array most of its page faults, if the system agrees. */
void prefer_huge_pages(void *memory, size_t bytes);

/* The matrix holds each column's diagonal entry, and then those below it. */
sparse_matrix *sparse_matrix_of(const lower_pattern *pattern);
void sparse_fill(sparse_matrix *a, const double *diagonal, const double *lower);
void sparse_free(sparse_matrix **a, sparse_factor **factor);

/* Order the equations. With `store`, the ordering is kept in that file for later starts on the same pattern. */
sparse_factor *sparse_analyse(sparse_matrix *a, const char *store);
sparse_factor *sparse_copy(sparse_factor *factor);

/* Returns 0 if the matrix is not positive definite. */
int sparse_factorise(sparse_matrix *a, sparse_factor *factor);
void sparse_solve(sparse_factor *factor, const double *b, double *x);

/* Nearly the same, for use inside an iteration. b and x may be one array in both. */
void sparse_precondition(sparse_factor *factor, const double *b, double *x);

/* How many solves take about as long as one factorisation. Counted, not timed, so that runs repeat exactly. */
int sparse_factor_cost(const sparse_factor *factor);

/* Improve x by conjugate gradients, with the factor of an earlier matrix as the preconditioner. Returns 0 as
   soon as it is clear that a new factor would reach `precision` sooner. */
int sparse_iterate(const sparse_matrix *a, sparse_factor *factor, const double *b, double *x, double precision);

#endif
