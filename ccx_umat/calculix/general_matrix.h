/* Systems that are not symmetric and positive definite, by UMFPACK's LU factorisation. */
#ifndef GENERAL_MATRIX_H
#define GENERAL_MATRIX_H

/* A matrix as CalculiX passes it: `ad` and `au`, less `sigma` times `adb` and `aub`. Column j has icol[j] entries off
   the diagonal. Where those of an upper triangle follow the lower one's, they begin at `upper`. */
typedef struct {
    const double *ad, *au, *adb, *aub;
    double sigma;
    const int *icol, *irow;
    int n, symmetry, format, upper;
} ccx_matrix;

typedef struct general_factor general_factor;

general_factor *general_factorise(const ccx_matrix *matrix);
void general_solve(const general_factor *factor, double *b);
void general_free(general_factor **factor);

#endif
