/* A host for ccx_umat/fem that is not CalculiX. It loads a bar of one brick, 2 x 1 x 1 mm, along x, with the force in its
   first argument and the metal's constants in the rest. It prints the elongation, and the change in width. */
#include "equilibrium.h"

static const double corners[8][3] = {{0, 0, 0}, {2, 0, 0}, {2, 1, 0}, {0, 1, 0}, {0, 0, 1}, {2, 0, 1}, {2, 1, 1}, {0, 1, 1}};

int main(int count, char **arguments) {
    double constants[99], x[3][8];
    for (int i = 2; i < count; i++) constants[i - 2] = atof(arguments[i]);
    int nodes[1][8] = {{0, 1, 2, 3, 4, 5, 6, 7}};
    element_material metal = {.law = 0, .count = count - 2, .constants = constants};
    brick_gather(nodes[0], *corners, x);
    metal.geometry = brick_geometry(x, 0);

    /* Three faces are mirror planes. Each of the others moves as one, and so is one equation. */
    int equation[24], start[25] = {0};
    freedom_term terms[24];
    for (int i = 0; i < 24; i++) {
        equation[i] = corners[i / 3][i % 3] > 0 ? DEPENDENT : HELD;
        terms[start[i]] = (freedom_term){i % 3, 1};
        start[i + 1] = start[i] + (equation[i] == DEPENDENT);
    }
    for (int i = 0; i < 3; i++) equation[3 * 6 + i] = i;
    fem_model model = {.element_count = 1, .nodes = nodes, .coordinates = corners, .materials = &metal,
                       .freedoms = {24, 3, equation, start, terms}, .pattern = {3, (int[]){0, 2, 3, 3}, (int[]){1, 2, 2}}};

    const elimination plan = elimination_of(&model.pattern);
    structure *s = structure_of(body_of(&model, (spring_set){0}, NULL), 0, &plan);
    if (equilibrate(s, atof(arguments[1]), -1, 1, 1e-8) != CONVERGED) fail("no equilibrium");
    printf("%.12g %.12g\n", s->x[0], s->x[1]);
    return 0;
}
