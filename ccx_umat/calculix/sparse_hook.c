/* Takes the place of SPOOLES in every procedure of CalculiX, under its names. A matrix that is not symmetric and
   positive definite goes to UMFPACK. */
#include "adapter.h"
#include "general_matrix.h"
#include "sparse.h"

#define UNUSED __attribute__((unused))
#define MATRIX double *ad, double *au, double *adb, double *aub, double *sigma
#define PATTERN int *icol, int *irow, int *neq, UNUSED int *nzs, int *symmetry, int *format
#define GIVEN(upper) &(ccx_matrix){ad, au, adb, aub, *sigma, icol, irow, *neq, *symmetry, *format, upper}

/* Of a Newton step that CalculiX's own test of equilibrium will judge. */
static const sparse_goal STEP = {1e-3, .takes_last_step = 1}, FIRST_STEP = {1e-9, .takes_last_step = 1};

static lower_pattern last_pattern;
static elimination plan;
static sparse_matrix matrix;
static sparse_factor factor = {.plan = &plan};
static general_factor *general, *second;
static int factorised, iterating, may_approximate;

/* A constraint with a label may be nonlinear. Its terms then lag by an iteration, and the answer depends on the path. */
void glare_allow_approximation(const ccx_model *model) {
    iterating = 0;
    may_approximate = 1;
    for (int m = 0; m < model->nmpc; m++) may_approximate &= model->labmpc[20 * m] == ' ';
}

void glare_expect_iteration(void) { iterating = may_approximate; }

/* Take over the matrix if it is of a kind that may have a Cholesky factor. */
static int load(const ccx_matrix *m) {
    const int n = m->n;
    if (m->symmetry != 0 || n < 1) return 0;
    for (int j = 0, at = 0; j < n; j++)
        for (int k = 0, above = j + 1; k < m->icol[j]; k++, above = m->irow[at++])
            if (m->irow[at] <= above || m->irow[at] > n) return 0;
    if (!ccx_has_pattern(n, m->icol, m->irow, &last_pattern)) {
        sparse_forget(&factor);
        elimination_free(&plan);
        pattern_free(&last_pattern);
        free(matrix.values);
        last_pattern = ccx_pattern(n, m->icol, m->irow);
        matrix = sparse_matrix_of(&last_pattern);
        plan = elimination_of(&last_pattern);
        sparse_describe(&plan);
        factorised = 0;
    }
    sparse_fill(&matrix, m->ad, m->au);
    if (m->sigma != 0) {
        add_scaled(n, -m->sigma, m->adb, matrix.values);
        add_scaled(pattern_entries(&last_pattern), -m->sigma, m->aub, matrix.values + n);
    }
    return 1;
}

static void take_factor(int is_positive, const ccx_matrix *m) {
    printf(" Factoring the system of equations using %s\n", is_positive ? "Cholesky" : "UMFPACK");
    general_free(&general);
    if (!(factorised = is_positive)) general = general_factorise(m);
}

static void factorise(int is_loaded, const ccx_matrix *m) {
    factor.needs_exact = 1;
    take_factor(is_loaded && sparse_factorise(&matrix, &factor), m);
}

void spooles_factor(MATRIX, PATTERN, int *nzs3) {
    const ccx_matrix *m = GIVEN(*symmetry ? *nzs3 : 0);
    factorise(load(m), m);
}

void spooles_solve(double *b, UNUSED int *neq) {
    if (factorised) sparse_solve(&factor, b, b);
    else general_solve(general, b);
}

/* The ordering and the Cholesky factor stay, for the next iteration. */
void spooles_cleanup(void) { general_free(&general); }

/* On the last factor if that still serves, and else on a new one, which may be rough. */
static int iterate(double *b, const ccx_matrix *m) {
    double *x = ZEROS(double, m->n);
    if (!factorised || !sparse_iterate(&matrix, &factor, b, x, STEP))
        take_factor(sparse_solve_afresh(&matrix, &factor, b, x, factorised ? STEP : FIRST_STEP), m);
    if (factorised) memcpy(b, x, m->n * sizeof *x);
    free(x);
    return factorised;
}

void spooles(MATRIX, double *b, PATTERN, int *nzs3) {
    const int may_iterate = iterating;
    iterating = 0;
    if (*neq < 2) {
        if (*neq == 1) b[0] /= ad[0];
        return;
    }
    const ccx_matrix *m = GIVEN(*symmetry ? *nzs3 : 0);
    const int is_loaded = load(m);
    if (!is_loaded || !may_iterate) factorise(is_loaded, m);
    else if (iterate(b, m)) return;
    spooles_solve(b, neq);
    spooles_cleanup();
}

/* Radiation and explicit contact keep a second factor beside the first. */
void spooles_factor_rad(MATRIX, PATTERN, UNUSED int *is_explicit) {
    general_free(&second);
    second = general_factorise(GIVEN(*nzs));
}

void spooles_solve_rad(double *b, UNUSED int *neq) { general_solve(second, b); }
void spooles_cleanup_rad(void) { general_free(&second); }
