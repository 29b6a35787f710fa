#include "general_matrix.h"

#include <umfpack.h>

#include "support.h"

typedef SuiteSparse_long whole;

enum { LOWER_TRIANGLE = 0, BOTH_TRIANGLES = 1, WHOLE_COLUMNS = 3 };

struct general_factor {
    whole n, *start, *row;
    double *value, control[UMFPACK_CONTROL];
    void *numbers;
};

static void check(whole status) {
    if (status == UMFPACK_WARNING_singular_matrix) fail("the matrix is singular; hold each part against rigid motion");
    if (status == UMFPACK_ERROR_out_of_memory) fail("the sparse solver ran out of memory; use a coarser mesh");
    if (status < UMFPACK_OK) fail("UMFPACK failed with status %d; check the deck's constants and supports", (int)status);
}

static double shifted(const ccx_matrix *m, const double *own, const double *mass, size_t at) {
    return m->sigma == 0 ? own[at] : own[at] - m->sigma * mass[at];
}

static void compress(const ccx_matrix *m, general_factor *factor) {
    const int format = m->symmetry ? m->format : LOWER_TRIANGLE;
    if (format != LOWER_TRIANGLE && format != BOTH_TRIANGLES && format != WHOLE_COLUMNS)
        fail("a matrix has the unknown format %d", format);
    size_t most = m->n, count = 0;
    for (int j = 0; j < m->n; j++) most += 2 * m->icol[j];
    whole *rows = ZEROS(whole, most), *columns = ZEROS(whole, most);
    double *values = ZEROS(double, most);
    for (int j = 0, at = 0; j < m->n; j++) {
        rows[count] = columns[count] = j, values[count++] = shifted(m, m->ad, m->adb, j);
        for (int k = 0; k < m->icol[j]; k++, at++) {
            rows[count] = m->irow[at] - 1, columns[count] = j, values[count++] = shifted(m, m->au, m->aub, at);
            if (format == WHOLE_COLUMNS) continue;
            rows[count] = j, columns[count] = m->irow[at] - 1;
            values[count++] = shifted(m, m->au, m->aub, (size_t)at + (format == BOTH_TRIANGLES ? m->upper : 0));
        }
    }
    *factor = (general_factor){.n = m->n, .start = ZEROS(whole, m->n + 1), .row = ZEROS(whole, count),
                               .value = ZEROS(double, count)};
    check(umfpack_dl_triplet_to_col(m->n, m->n, count, rows, columns, values, factor->start, factor->row, factor->value, NULL));
    free(rows);
    free(columns);
    free(values);
}

general_factor *general_factorise(const ccx_matrix *matrix) {
    if (matrix->n < 1) return NULL;
    general_factor *f = ZEROS(general_factor, 1);
    compress(matrix, f);
    umfpack_dl_defaults(f->control);
    f->control[UMFPACK_ORDERING] = UMFPACK_ORDERING_CHOLMOD;
    void *symbols;
    check(umfpack_dl_symbolic(f->n, f->n, f->start, f->row, f->value, &symbols, f->control, NULL));
    check(umfpack_dl_numeric(f->start, f->row, f->value, symbols, &f->numbers, f->control, NULL));
    umfpack_dl_free_symbolic(&symbols);
    return f;
}

void general_solve(const general_factor *f, double *b) {
    if (!f) return;
    double *x = ZEROS(double, f->n);
    check(umfpack_dl_solve(UMFPACK_A, f->start, f->row, f->value, x, b, f->numbers, f->control, NULL));
    memcpy(b, x, f->n * sizeof *b);
    free(x);
}

void general_free(general_factor **factor) {
    if (!*factor) return;
    umfpack_dl_free_numeric(&(*factor)->numbers);
    free((*factor)->start);
    free((*factor)->row);
    free((*factor)->value);
    free(*factor);
    *factor = NULL;
}
