#include "closure_springs.h"

static int by_column_and_row(const void *first, const void *second) {
    const int *a = (*(spring *const *)first)->equation, *b = (*(spring *const *)second)->equation;
    return a[0] != b[0] ? a[0] - b[0] : a[1] - b[1];
}

/* Merge the springs' couplings into the pattern. */
static void widen_pattern(lower_pattern *pattern, spring_set *springs) {
    spring **coupled = ZEROS(spring *, springs->count);
    int count = 0, next = 0, filled = 0;
    for (int i = 0; i < springs->count; i++)
        if (springs->each[i].equation[0] >= 0) coupled[count++] = &springs->each[i];
    qsort(coupled, count, sizeof *coupled, by_column_and_row);
    const int n = pattern->n;
    lower_pattern wide = {n, ZEROS(int, n + 1), ZEROS(int, pattern_entries(pattern) + count)};
    for (int column = 0; column < n; column++) {
        int at = pattern->start[column], end = pattern->start[column + 1];
        for (; next < count && coupled[next]->equation[0] == column; next++) {
            int row = coupled[next]->equation[1];
            while (at < end && pattern->row[at] <= row) wide.row[filled++] = pattern->row[at++];
            if (filled == wide.start[column] || wide.row[filled - 1] != row) wide.row[filled++] = row;
            coupled[next]->place = filled - 1;
        }
        while (at < end) wide.row[filled++] = pattern->row[at++];
        wide.start[column + 1] = filled;
    }
    pattern_free(pattern);
    *pattern = wide;
    free(coupled);
}

static int equation_at(const fem_model *model, int freedom) {
    int equation = freedom < 0 ? HELD : model->freedoms.equation[freedom];
    if (equation == DEPENDENT) {
        const double *x = model->coordinates[freedom / 3];
        fail("a spring ends on the node at (%g, %g, %g), which a constraint eliminates", x[0], x[1], x[2]);
    }
    return equation;
}

spring_set springs_of(fem_model *model, int count, const double (*ends)[2]) {
    spring_set springs = {count, ZEROS(spring, count)};
    for (int i = 0; i < count; i++) {
        int a = equation_at(model, ends[i][0]), b = equation_at(model, ends[i][1]);
        springs.each[i] = (spring){.equation = {a < b ? a : b, a < b ? b : a}};
    }
    if (count) widen_pattern(&model->pattern, &springs);
    return springs;
}

int springs_set(spring_set *springs, const double *stiffness) {
    int changed = 0;
    for (int i = 0; i < springs->count; i++) {
        changed |= springs->each[i].stiffness != stiffness[i];
        springs->each[i].stiffness = stiffness[i];
    }
    return changed;
}

void springs_add_force(const spring_set *springs, const double *x, double *f) {
    for (const spring *s = springs->each; s < springs->each + springs->count; s++) {
        int a = s->equation[0], b = s->equation[1];
        if (b < 0) continue;
        double force = s->stiffness * (x[b] - (a < 0 ? 0 : x[a]));
        f[b] += force;
        if (a >= 0) f[a] -= force;
    }
}

void springs_add_stiffness(const spring_set *springs, sparse_matrix *matrix) {
    double *diagonal = matrix->values, *lower = diagonal + matrix->pattern->n;
    for (const spring *s = springs->each; s < springs->each + springs->count; s++) {
        int a = s->equation[0], b = s->equation[1];
        if (b >= 0) diagonal[b] += s->stiffness;
        if (a < 0) continue;
        diagonal[a] += s->stiffness;
        lower[s->place] -= s->stiffness;
    }
}
