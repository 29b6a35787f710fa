#include "ordering.h"

#include <cholmod.h>

static cholmod_sparse view_of(const lower_pattern *pattern) {
    return (cholmod_sparse){.nrow = pattern->n, .ncol = pattern->n, .nzmax = pattern_entries(pattern), .p = pattern->start,
                            .i = pattern->row, .stype = -1, .itype = CHOLMOD_INT, .xtype = CHOLMOD_PATTERN,
                            .sorted = 1, .packed = 1};
}

static _Noreturn void too_large(void) { fail("the sparse solver ran out of memory; use a coarser mesh"); }

/* Nested dissection on the graph of nodes: neighbouring equations with the same pattern below them count as one. */
static void order_by_nodes(const lower_pattern *pattern, int *order, cholmod_common *common) {
    const int *start = pattern->start, *row = pattern->row, n = pattern->n;
    int *group = ZEROS(int, n), *first = ZEROS(int, n + 1), groups = 0, edges = 0;
    for (int j = 0; j < n; j++) {
        int length = start[j + 1] - start[j];
        if (j == 0 || j - first[groups - 1] == 3 || start[j] - start[j - 1] != length + 1 || row[start[j - 1]] != j ||
            memcmp(row + start[j - 1] + 1, row + start[j], length * sizeof *row))
            first[groups++] = j;
        group[j] = groups - 1;
    }
    first[groups] = n;
    lower_pattern nodes = {groups, ZEROS(int, groups + 1), ZEROS(int, start[n])};
    for (int g = 0; g < groups; g++) {
        for (int at = start[first[g]], last = g; at < start[first[g] + 1]; at++)
            if (group[row[at]] != last) nodes.row[edges++] = last = group[row[at]];
        nodes.start[g + 1] = edges;
    }
    cholmod_sparse graph = view_of(&nodes);
    int *group_order = ZEROS(int, groups);
    if (!cholmod_metis(&graph, NULL, 0, 0, group_order, common) && !cholmod_amd(&graph, NULL, 0, group_order, common)) too_large();
    for (int g = 0; g < groups; g++)
        for (int j = first[group_order[g]]; j < first[group_order[g] + 1]; j++) *order++ = j;
    pattern_free(&nodes);
    free(group);
    free(first);
    free(group_order);
}

static int *copy_of(const void *values, size_t count) { return memcpy(ZEROS(int, count), values, count * sizeof(int)); }

supernodes supernodes_of(const lower_pattern *pattern) {
    cholmod_common common;
    cholmod_start(&common);
    common.print = 0;
    int *order = ZEROS(int, pattern->n);
    order_by_nodes(pattern, order, &common);
    common.supernodal = CHOLMOD_SUPERNODAL;
    common.nmethods = 1;
    common.method[0].ordering = CHOLMOD_GIVEN;
    cholmod_sparse matrix = view_of(pattern);
    cholmod_factor *l = cholmod_analyze_p(&matrix, order, NULL, 0, &common);
    if (!l || common.status < CHOLMOD_OK) too_large();
    const int count = l->nsuper;
    supernodes found = {count, copy_of(l->Perm, pattern->n), copy_of(l->super, count + 1), copy_of(l->pi, count + 1),
                        copy_of(l->s, ((int *)l->pi)[count])};
    cholmod_free_factor(&l, &common);
    cholmod_finish(&common);
    free(order);
    return found;
}
