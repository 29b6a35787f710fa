#include "elimination.h"

#include "ordering.h"

/* A branch holds at most one part in so many of the factor. The updates that are kept hold at most so many factors. */
enum { BRANCHES = 32, KEPT = 2 };

static double entries_of(const front *f) { return f->width * (f->height - (f->width - 1) / 2.0); }

static double operations_of(const front *f) {
    const double height = f->height, rest = f->height - f->width;
    return (height * height * height - rest * rest * rest) / 3;
}

static void link_fronts(elimination *plan, const supernodes *nodes, int *owner) {
    for (int s = 0; s < plan->count; s++) {
        front *f = &plan->fronts[s];
        *f = (front){.first = nodes->first[s], .width = nodes->first[s + 1] - nodes->first[s], .child = -1, .sibling = -1,
                     .height = nodes->row_start[s + 1] - nodes->row_start[s], .lowest = s, .rows = plan->row_count};
        plan->row_count += (f->height + LANES - 1) / LANES * LANES;
        plan->factor_entries += entries_of(f);
        plan->operations += operations_of(f);
        for (int j = 0; j < f->width; j++) owner[f->first + j] = s;
    }
    for (int s = 0; s < plan->count; s++) {
        front *f = &plan->fronts[s];
        f->parent = f->height > f->width ? owner[nodes->row[nodes->row_start[s] + f->width]] : -1;
        if (f->parent < 0) continue;
        front *parent = &plan->fronts[f->parent];
        f->sibling = parent->child;
        parent->child = s;
        if (f->lowest < parent->lowest) parent->lowest = f->lowest;
    }
}

/* Sort the matrix's entries by the column that they have once it is ordered. `entry_to` gets their rows for now. */
static int *sort_entries(elimination *plan, const lower_pattern *pattern) {
    const int n = plan->n;
    int *position = ZEROS(int, n), *start = ZEROS(int, n + 2);
    for (int i = 0; i < n; i++) position[plan->order[i]] = i;
    for (int is_counted = 0; is_counted < 2; is_counted++) {
        for (int j = 0; j < n; j++)
            for (int at = pattern->start[j] - 1; at < pattern->start[j + 1]; at++) {
                const int is_diagonal = at < pattern->start[j], a = position[j], b = is_diagonal ? a : position[pattern->row[at]];
                const int k = start[(a < b ? a : b) + 2 - is_counted]++;
                if (!is_counted) continue;
                plan->entry_from[k] = is_diagonal ? j : n + at;
                plan->entry_to[k] = a < b ? b : a;
            }
        for (int j = 0; j < n && !is_counted; j++) start[j + 2] += start[j + 1];
    }
    free(position);
    return start;
}

static void find_places(elimination *plan, const supernodes *nodes, const int *start) {
    int *local = ZEROS(int, plan->n);
    for (int s = 0; s < plan->count; s++) {
        front *f = &plan->fronts[s];
        for (int i = 0; i < f->height; i++) local[nodes->row[nodes->row_start[s] + i]] = i;
        f->entries = start[f->first];
        f->entry_count = start[f->first + f->width] - f->entries;
        for (int j = 0; j < f->width; j++)
            for (int k = start[f->first + j]; k < start[f->first + j + 1]; k++)
                plan->entry_to[k] = j * f->height + local[plan->entry_to[k]];
        for (int i = 0; i < f->height; i++) plan->equation[f->rows + i] = plan->order[nodes->row[nodes->row_start[s] + i]];
        for (int c = f->child; c >= 0; c = plan->fronts[c].sibling) {
            const front *child = &plan->fronts[c];
            const int size = child->height - child->width, *row = nodes->row + nodes->row_start[c] + child->width;
            int *place = plan->place + child->rows, *run_end = plan->run_end + child->rows;
            for (int i = size - 1; i >= 0; i--) {
                place[i] = local[row[i]];
                run_end[i] = i + 1 < size && place[i + 1] == place[i] + 1 ? run_end[i + 1] : i + 1;
            }
        }
    }
    free(local);
}

static void choose_kept_updates(elimination *plan) {
    const double worth = plan->operations / plan->factor_entries / KEPT;
    double *again = ZEROS(double, plan->count); /* the operations that an update costs, given those that are kept */
    for (int s = 0; s < plan->count; s++) {
        front *f = &plan->fronts[s];
        again[s] += operations_of(f);
        f->keeps_update = again[s] > worth * pow(f->height - f->width, 2);
        if (!f->keeps_update && f->parent >= 0) again[f->parent] += again[s];
    }
    free(again);
}

static void choose_branches(elimination *plan) {
    double *below = ZEROS(double, plan->count), *way = ZEROS(double, plan->count);
    for (int s = 0; s < plan->count; s++) {
        below[s] += entries_of(&plan->fronts[s]);
        if (plan->fronts[s].parent >= 0) below[plan->fronts[s].parent] += below[s];
    }
    for (int s = plan->count - 1; s >= 0; s--) {
        front *f = &plan->fronts[s];
        f->is_branch = f->child < 0 || below[s] <= plan->factor_entries / BRANCHES;
        way[s] = (f->parent < 0 ? 0 : way[f->parent]) + (f->is_branch ? below[s] : entries_of(f));
        if (!f->is_branch) continue;
        int at = plan->branch_count++;
        for (; at > 0 && way[plan->branches[at - 1]] < way[s]; at--) plan->branches[at] = plan->branches[at - 1];
        plan->branches[at] = s;
        s = f->lowest;
    }
    free(below);
    free(way);
}

elimination elimination_of(const lower_pattern *pattern) {
    supernodes nodes = supernodes_of(pattern);
    const int n = pattern->n, entries = n + pattern_entries(pattern);
    elimination plan = {.n = n, .count = nodes.count, .entry_count = entries, .fronts = ZEROS(front, nodes.count),
                        .order = nodes.order, .entry_from = ZEROS(int, entries), .entry_to = ZEROS(int, entries),
                        .branches = ZEROS(int, nodes.count)};
    int *owner = ZEROS(int, n), *start = sort_entries(&plan, pattern);
    link_fronts(&plan, &nodes, owner);
    plan.equation = ZEROS(int, plan.row_count);
    plan.place = ZEROS(int, plan.row_count);
    plan.run_end = ZEROS(int, plan.row_count);
    find_places(&plan, &nodes, start);
    choose_kept_updates(&plan);
    choose_branches(&plan);
    int *done[] = {owner, start, nodes.first, nodes.row_start, nodes.row};
    for (size_t i = 0; i < sizeof done / sizeof *done; i++) free(done[i]);
    return plan;
}

void elimination_pass(store *s, elimination *plan) {
    STORE_VALUE(s, *plan);
    STORE_ARRAY(s, plan->fronts, plan->count);
    STORE_ARRAY(s, plan->order, plan->n);
    STORE_ARRAY(s, plan->equation, plan->row_count);
    STORE_ARRAY(s, plan->place, plan->row_count);
    STORE_ARRAY(s, plan->run_end, plan->row_count);
    STORE_ARRAY(s, plan->entry_from, plan->entry_count);
    STORE_ARRAY(s, plan->entry_to, plan->entry_count);
    STORE_ARRAY(s, plan->branches, plan->branch_count);
}

void elimination_free(elimination *plan) {
    void *arrays[] = {plan->fronts, plan->order, plan->equation, plan->place, plan->run_end, plan->entry_from, plan->entry_to,
                      plan->branches};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++) free(arrays[i]);
    *plan = (elimination){0};
}
