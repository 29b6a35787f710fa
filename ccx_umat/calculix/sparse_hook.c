/* Takes the place of SPOOLES in every procedure of CalculiX, through the linker's --wrap. A matrix that is not
   symmetric and positive definite goes on to SPOOLES. */
#include "adapter.h"
#include "sparse.h"

#define MATRIX double *ad, double *au, double *adb, double *aub, double *sigma
#define PATTERN int *icol, int *irow, int *neq, int *nzs, int *symmetry, int *format, int *nzs3

void __real_spooles_factor(MATRIX, PATTERN);
void __real_spooles_solve(double *b, int *neq);
void __real_spooles_cleanup(void);

static lower_pattern last_pattern;
static sparse_matrix *matrix;
static sparse_factor *factor;
static int factorised, fell_back, iterating, may_approximate;

/* A constraint with a label may be nonlinear. Its terms then lag by an iteration, and the answer depends on the path. */
void glare_allow_approximation(const ccx_model *model) {
    iterating = 0;
    may_approximate = 1;
    for (int m = 0; m < model->nmpc; m++) may_approximate &= model->labmpc[20 * m] == ' ';
}

void glare_expect_iteration(void) { iterating = may_approximate; }

/* Take over the matrix, shifted by sigma, if it is of a kind that CHOLMOD might solve. */
static int load(MATRIX, int *icol, int *irow, int n, int symmetry) {
    if (symmetry != 0 || n < 1) return 0;
    for (int j = 0, at = 0; j < n; j++)
        for (int k = 0, above = j + 1; k < icol[j]; k++, above = irow[at++])
            if (irow[at] <= above || irow[at] > n) return 0;
    lower_pattern pattern = ccx_pattern(n, icol, irow);
    if (!patterns_equal(&pattern, &last_pattern)) {
        sparse_free(&matrix, &factor);
        matrix = sparse_matrix_of(&pattern);
        factor = sparse_analyse(matrix, NULL);
        factorised = 0;
    }
    pattern_free(&last_pattern);
    last_pattern = pattern;
    sparse_fill(matrix, ad, au);
    const int *start = matrix->p;
    for (int j = 0; j < n && *sigma != 0; j++) {
        double *column = (double *)matrix->x + start[j];
        column[0] -= *sigma * adb[j];
        add_scaled(icol[j], -*sigma, aub + start[j] - j, column + 1);
    }
    return 1;
}

static void factorise(int loaded, MATRIX, PATTERN) {
    factorised = loaded && sparse_factorise(matrix, factor);
    fell_back = !factorised;
    if (fell_back) __real_spooles_factor(ad, au, adb, aub, sigma, icol, irow, neq, nzs, symmetry, format, nzs3);
    else printf(" Factoring the system of equations using CHOLMOD\n");
}

void __wrap_spooles_factor(MATRIX, PATTERN) {
    int loaded = load(ad, au, adb, aub, sigma, icol, irow, *neq, *symmetry);
    factorise(loaded, ad, au, adb, aub, sigma, icol, irow, neq, nzs, symmetry, format, nzs3);
}

void __wrap_spooles_solve(double *b, int *neq) {
    if (fell_back) __real_spooles_solve(b, neq);
    else sparse_solve(factor, b, b);
}

/* Our ordering and factor stay, for the next iteration. */
void __wrap_spooles_cleanup(void) {
    if (fell_back) __real_spooles_cleanup();
}

void __wrap_spooles(MATRIX, double *b, PATTERN) {
    const int may_iterate = iterating;
    iterating = 0;
    if (*neq < 2) {
        if (*neq == 1) b[0] /= ad[0];
        return;
    }
    int loaded = load(ad, au, adb, aub, sigma, icol, irow, *neq, *symmetry);
    if (loaded && factorised && may_iterate) {
        double *x = ZEROS(double, *neq);
        int converged = sparse_iterate(matrix, factor, b, x, 1e-3);
        if (converged) memcpy(b, x, *neq * sizeof *x);
        free(x);
        if (converged) return;
    }
    factorise(loaded, ad, au, adb, aub, sigma, icol, irow, neq, nzs, symmetry, format, nzs3);
    __wrap_spooles_solve(b, neq);
    __wrap_spooles_cleanup();
}
