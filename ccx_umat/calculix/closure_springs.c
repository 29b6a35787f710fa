#include "closure_springs.h"

static int by_column_and_row(const void *first, const void *second) {
    const int *a = (*(spring *const *)first)->equation, *b = (*(spring *const *)second)->equation;
    return a[0] != b[0] ? a[0] - b[0] : a[1] - b[1];
}

/* Merge the springs' couplings into CalculiX's pattern, whose rows are sorted and counted from 1. */
static void widen_pattern(ccx_model *model, spring_set *springs) {
    spring **coupled = ZEROS(spring *, springs->count);
    int count = 0, next = 0, filled = 0;
    for (int i = 0; i < springs->count; i++)
        if (springs->each[i].equation[0] >= 0) coupled[count++] = &springs->each[i];
    qsort(coupled, count, sizeof *coupled, by_column_and_row);
    int *icol = ZEROS(int, model->neq), *jq = ZEROS(int, model->neq + 1), *irow = ZEROS(int, model->nzs + count);
    for (int column = 0; column < model->neq; column++) {
        jq[column] = filled + 1;
        int at = model->jq[column] - 1, end = at + model->icol[column];
        for (; next < count && coupled[next]->equation[0] == column; next++) {
            int row = coupled[next]->equation[1] + 1;
            while (at < end && model->irow[at] <= row) irow[filled++] = model->irow[at++];
            if (filled < jq[column] || irow[filled - 1] != row) irow[filled++] = row;
            coupled[next]->place = filled - 1;
        }
        while (at < end) irow[filled++] = model->irow[at++];
        icol[column] = filled + 1 - jq[column];
    }
    jq[model->neq] = filled + 1;
    model->icol = icol, model->jq = jq, model->irow = irow, model->nzs = filled;
    free(coupled);
}

static int equation_at(const ccx_model *model, int freedom) {
    if (freedom < 0) return -1;
    int equation = equation_of(model, freedom / 3, freedom % 3);
    if (equation < 0 && (equation + 1) % 2) FAIL("a spring ends on node %d, which a constraint eliminates", freedom / 3 + 1);
    return equation < 0 ? -1 : equation;
}

spring_set springs_of(ccx_model *model, int count, const double (*ends)[2]) {
    spring_set springs = {count, ZEROS(spring, count)};
    for (int i = 0; i < count; i++) {
        int a = equation_at(model, ends[i][0]), b = equation_at(model, ends[i][1]);
        springs.each[i] = (spring){.equation = {a < b ? a : b, a < b ? b : a}};
    }
    if (count) widen_pattern(model, &springs);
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

/* The matrix holds each column's diagonal entry before its others. */
void springs_add_stiffness(const spring_set *springs, sparse_matrix *matrix) {
    const int *start = matrix->p;
    double *value = matrix->x;
    for (const spring *s = springs->each; s < springs->each + springs->count; s++) {
        int a = s->equation[0], b = s->equation[1];
        if (b >= 0) value[start[b]] += s->stiffness;
        if (a < 0) continue;
        value[start[a]] += s->stiffness;
        value[s->place + a + 1] -= s->stiffness;
    }
}
