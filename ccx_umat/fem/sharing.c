#include "sharing.h"

/* List the indices of `keys` by their key. `start` has room for one more than `key_count`. */
static int *sorted_by(const int *keys, int count, int key_count, int *start) {
    int *listed = ZEROS(int, count);
    for (int i = 0; i < count; i++) start[keys[i]]++;
    for (int key = 0; key < key_count; key++) start[key + 1] += start[key];
    for (int i = count - 1; i >= 0; i--) listed[--start[keys[i]]] = i;
    return listed;
}

node_corners corners_of_nodes(const fem_model *model) {
    const int nodes = model->freedoms.count / 3;
    int *start = ZEROS(int, nodes + 1);
    return (node_corners){start, sorted_by((const int *)model->nodes, 8 * model->element_count, nodes, start)};
}

/* Add the colours `own` to those of the batch's equations, and return all that these have. */
static uint64_t colours_at(const fem_model *model, int batch, uint64_t own, uint64_t *taken) {
    const freedom_map *map = &model->freedoms;
    uint64_t all = 0;
    for (int e = BATCH * batch; e < BATCH * (batch + 1) && e < model->element_count; e++)
        for (int a = 0; a < 8; a++)
            for (int t = map->start[3 * model->nodes[e][a]]; t < map->start[3 * model->nodes[e][a] + 3]; t++)
                all |= taken[map->terms[t].equation] |= own;
    return all;
}

element_colours colours_of(const fem_model *model) {
    const int batches = (model->element_count + BATCH - 1) / BATCH;
    element_colours colours = {.element_count = model->element_count};
    uint64_t *taken = ZEROS(uint64_t, model->freedoms.equation_count);
    int *colour = ZEROS(int, batches);
    for (int batch = 0; batch < batches; batch++) {
        colour[batch] = __builtin_ctzll(~colours_at(model, batch, 0, taken) | 1ull << (COLOURS - 1));
        colours_at(model, batch, 1ull << colour[batch], taken);
    }
    colours.batches = sorted_by(colour, batches, COLOURS, colours.start);
    free(taken);
    free(colour);
    return colours;
}

static void visit_batch(const element_colours *colours, int at, void (*visit)(void *, int), void *context) {
    const int first = BATCH * colours->batches[at];
    for (int e = first; e < first + BATCH && e < colours->element_count; e++) visit(context, e);
}

void colours_visit(const element_colours *colours, void (*visit)(void *, int), void *context) {
    const int *start = colours->start;
#pragma omp parallel if (is_large_mesh(colours->element_count))
    for (int colour = 0; colour < COLOURS - 1 && start[colour] < start[colour + 1]; colour++) {
#pragma omp for schedule(dynamic)
        for (int at = start[colour]; at < start[colour + 1]; at++) visit_batch(colours, at, visit, context);
    }
    for (int at = start[COLOURS - 1]; at < start[COLOURS]; at++) visit_batch(colours, at, visit, context);
}
