#include "layout.h"

/* Neighbours mostly share their constants, which then stand once. */
static void pass_materials(store *s, fem_model *model) {
    STORE_ARRAY(s, model->materials, model->element_count);
    element_material *materials = (element_material *)model->materials;
    const double *written = NULL, *here = NULL;
    for (int e = 0; e < model->element_count; e++) {
        if (materials[e].constants != written)
            here = store_pass(s, written = materials[e].constants, materials[e].count * sizeof *here);
        materials[e].constants = here;
    }
}

static void pass(store *s, block_layout *layout) {
    STORE_VALUE(s, *layout);
    fem_model *model = &layout->model;
    freedom_map *map = &model->freedoms;
    STORE_ARRAY(s, model->nodes, model->element_count);
    STORE_ARRAY(s, model->coordinates, map->count / 3);
    pass_materials(s, model);
    STORE_ARRAY(s, map->equation, map->count);
    STORE_ARRAY(s, map->start, map->count + 1);
    STORE_ARRAY(s, map->terms, map->start[map->count]);
    STORE_ARRAY(s, model->pattern.start, model->pattern.n + 1);
    STORE_ARRAY(s, model->pattern.row, pattern_entries(&model->pattern));
    STORE_ARRAY(s, layout->springs.each, layout->springs.count);
    elimination_pass(s, &layout->plan);
}

void layout_write(int file, const block_layout *layout) {
    block_layout copy = *layout;
    store s = store_open(file);
    pass(&s, &copy);
    store_close(&s);
}

int layout_read(int file, block_layout *layout) {
    store s = store_open(file);
    if (s.mapped) pass(&s, layout);
    return s.mapped != NULL;
}
