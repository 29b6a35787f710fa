/* A host for the sparse factor. Its input holds n, a pattern, the values of two matrices, and a right side. It writes,
   for an exact factor and then a rough one: whether the second matrix is positive, whether its factor is exact, the
   share of the fronts that were made again, its solution after the first matrix's factor, and that from nothing. */
#include "sparse.h"

static void *take(size_t count, size_t size) {
    void *values = zeros(count, size);
    if (fread(values, size, count, stdin) != count) fail("the input is too short");
    return values;
}

int main(void) {
    lower_pattern pattern = {.n = *(int *)take(1, sizeof(int))};
    const int n = pattern.n;
    pattern.start = take(n + 1, sizeof(int));
    pattern.row = take(pattern_entries(&pattern), sizeof(int));
    const sparse_matrix first = {&pattern, take(n + pattern_entries(&pattern), sizeof(double))};
    const sparse_matrix second = {&pattern, take(n + pattern_entries(&pattern), sizeof(double))};
    const double *b = take(n, sizeof(double));
    const elimination plan = elimination_of(&pattern);
    for (int exact = 1; exact >= 0; exact--) {
        sparse_factor renewed = {.plan = &plan, .needs_exact = exact}, fresh = renewed;
        double *out = ZEROS(double, 3 + 2 * n);
        sparse_factorise(&first, &renewed);
        if ((out[0] = sparse_factorise(&second, &renewed) && sparse_factorise(&second, &fresh))) {
            out[1] = sparse_is_exact(&renewed);
            for (int s = 0; s < plan.count; s++) out[2] += (double)renewed.numbers.is_stale[s] / plan.count;
            sparse_solve(&renewed, b, out + 3);
            sparse_solve(&fresh, b, out + 3 + n);
        }
        fwrite(out, sizeof *out, 3 + 2 * n, stdout);
    }
    return 0;
}
