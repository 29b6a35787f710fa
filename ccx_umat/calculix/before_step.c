/* CalculiX has read a step and laid out the matrix. If the driver started it, with a socket named in
   GLARECCX_CHANNEL, the model now passes to fem/ for one cycle block. GLARECCX_LAYOUT names a file in which the
   first block leaves that model for the later ones. */
#include <malloc.h>
#include <omp.h>

#include "block_server.h"
#include "general_body.h"
#include "load_levels.h"
#include "user_material.h"

/* On a large machine, more would only wait for each other. */
enum { MOST_DEFAULT_THREADS = 8 };

const char *glare_build(void) { return GLARE_BUILD; }

static fem_model block_model(const ccx_model *deck, const element_material *materials) {
    fem_model model = {.element_count = deck->ne, .nodes = zeros(deck->ne, sizeof *model.nodes),
                       .coordinates = (const double (*)[3])deck->co, .materials = materials,
                       .freedoms = ccx_freedoms(deck), .pattern = ccx_pattern(deck->neq, deck->icol, deck->irow)};
    for (int e = 0; e < deck->ne; e++) {
        double x[3][8];
        if (materials[e].law < 0 || (!glare_law_is_cohesive(materials[e].law) && memcmp(deck->lakon + 8 * e, "C3D8R   ", 8)))
            fail("element %d: cycle blocks need C3D8R solids, C3D8 interfaces and glareccx's materials", e + 1);
        ccx_brick(deck, e, model.nodes[e], x);
    }
    return model;
}

static int loaded_equation(const ccx_model *deck, const freedom_map *map) {
    const int is_one_force = deck->nforc == 1 && deck->ndirforc[0] >= 1 && deck->ndirforc[0] <= 3;
    const int loaded = is_one_force ? map->equation[3 * (deck->nodeforc[0] - 1) + deck->ndirforc[0] - 1] : HELD;
    if (loaded < 0) fail("a cycle block needs one *CLOAD, on a freedom that is not held");
    return loaded;
}

static int descriptor_in(const char *variable) {
    const char *value = getenv(variable);
    return value ? atoi(value) : -1;
}

void glare_before_reading(void) {
    if (!getenv("OMP_NUM_THREADS") && omp_get_max_threads() > MOST_DEFAULT_THREADS) omp_set_num_threads(MOST_DEFAULT_THREADS);
    const int socket = descriptor_in("GLARECCX_CHANNEL");
    if (socket >= 0 && !plain_path()) serve_stored_block(socket, descriptor_in("GLARECCX_LAYOUT"));
}

void glare_before_step(const ccx_model *deck) {
    /* Keep freed memory: each iteration would otherwise fault the same pages in again. */
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 256 << 20);
    if (asked_levels()) next_level(deck);
    glare_forget_bricks();
    glare_allow_approximation(deck);
    const element_material *materials = prepare_materials(deck);
    const int socket = descriptor_in("GLARECCX_CHANNEL");
    if (socket < 0) return;
    serving_blocks = 1;
    fem_model model = block_model(deck, materials);
    const int loaded = loaded_equation(deck, &model.freedoms);
    if (plain_path()) serve_block(socket, -1, &model, loaded, general_routines(deck));
    serve_block(socket, descriptor_in("GLARECCX_LAYOUT"), &model, loaded, NULL);
}
