#include "user_material.h"

#include "brick.h"

enum { MOST_CONSTANTS = 99 }; /* see patches.toml */

int serving_blocks;
static element_material *materials;
static int prepared_elements, has_our_laws;

/* The law is named after USER: USERMETAL, USER_PLY_90 and so on. */
static int law_named(const char *name) {
    static const char *const laws[] = {"METAL", "PLY", "HASHIN", "INTERFACE"};
    if (strncmp(name, "USER", 4)) return -1;
    const char *rest = name + 4 + (name[4] == '_');
    for (int law = 0; law < 4; law++)
        if (!strncmp(rest, laws[law], strlen(laws[law]))) return law;
    FAIL("material %.*s names no law; start its name with USERMETAL, USERPLY, USERHASHIN or USERINTERFACE",
         (int)strcspn(name, " "), name);
    return -1;
}

/* The faces are nodes 1-4 and 5-8, as in COH3D8. The length is the root of the area in the x-y plane. */
static point_geometry geometry_of(const ccx_model *model, int e) {
    int node[8];
    double x[3][8], rise[3] = {0}, low = INFINITY, high = -INFINITY;
    point_geometry geometry;
    brick_point centre;
    brick_corners(model, e, node, x);
    brick_point_at(x, 0, 0, 0, &centre);
    if (!(centre.volume > 0)) FAIL("element %d is inverted or has no thickness; correct its nodes", e + 1);
    for (int i = 0; i < 3; i++)
        for (int a = 4; a < 8; a++) rise[i] += centre.gradient[i][a];
    geometry.thickness = 1 / sqrt(dot(3, rise, rise));
    for (int i = 0; i < 3; i++) geometry.normal[i] = rise[i] * geometry.thickness;
    for (int a = 0; a < 8; a++) {
        low = fmin(low, x[2][a]);
        high = fmax(high, x[2][a]);
    }
    geometry.length = sqrt(8 * centre.volume / (high - low));
    return geometry;
}

static element_material material_of(const ccx_model *model, int m) {
    const char *name = model->matname + 80 * m;
    element_material material = {.law = law_named(name), .count = -model->nelcon[2 * m] - 100};
    if (material.law < 0) return material;
    material.constants = model->elcon + (size_t)(model->ncmat + 1) * model->ntmat * m + 1;
    char fault[200] = "";
    if (material.count < 0 || model->nelcon[2 * m + 1] < 1) strcpy(fault, "it needs a *USER MATERIAL card with its constants");
    else if (material.count > MOST_CONSTANTS) sprintf(fault, "it may have at most %d constants", MOST_CONSTANTS);
    else if (model->nstate < STATE_SIZE) sprintf(fault, "it needs %d state variables; set *DEPVAR to that", STATE_SIZE);
    else if (material.law == INTERFACE_LAW && model->nonlinear_geometry) strcpy(fault, "it needs small strains; remove NLGEOM");
    else glare_check_constants(material.law, material.count, material.constants, fault);
    if (*fault) FAIL("material %.*s: %s", (int)strcspn(name, " "), name, fault);
    return material;
}

const element_material *prepare_materials(const ccx_model *model) {
    element_material *by_name = ZEROS(element_material, model->nmat);
    for (int m = 0; m < model->nmat; m++) by_name[m] = material_of(model, m);
    free(materials);
    materials = ZEROS(element_material, prepared_elements = model->ne);
    for (int e = 0; e < model->ne; e++) {
        int m = abs(model->ielmat[model->mi[2] * e]) - 1;
        materials[e].law = -1;
        if (model->ipkon[e] < 0 || m < 0 || by_name[m].law < 0) continue;
        const char *type = model->lakon + 8 * e;
        if (by_name[m].law == INTERFACE_LAW ? memcmp(type, "C3D8    ", 8) : memcmp(type, "C3D8", 4) && memcmp(type, "C3D20", 5))
            FAIL("element %d is a %.8s; an interface needs C3D8, and the other laws need bricks", e + 1, type);
        if (model->norien > 0 && model->ielorien[model->mi[2] * e] > 0)
            FAIL("element %d has an *ORIENTATION; remove it, and give the ply's angle among its constants", e + 1);
        has_our_laws = 1;
        materials[e] = by_name[m];
        materials[e].geometry = geometry_of(model, e);
    }
    free(by_name);
    return materials;
}

#define UNUSED __attribute__((unused))

/* CalculiX's entry point. It passes tensor shear strains, and calls from several threads at once.
   A point that breaks in one increment loses its stiffness in the next, so that Newton's method sees no jump. */
void umat_user_(UNUSED char *amat, int *iel, int *iint, UNUSED int *kode, double *elconloc, double *emec,
                UNUSED double *emec0, double *beta, UNUSED double *xokl, UNUSED double *voj, UNUSED double *xkl,
                UNUSED double *vj, UNUSED int *ithermal, UNUSED double *t1l, UNUSED double *dtime, UNUSED double *time,
                UNUSED double *ttime, int *icmd, int *ielas, int *mi, int *nstate, double *xstateini, double *xstate,
                double *stre, double *stiff, UNUSED int *iorien, UNUSED double *pgauss, UNUSED double *orab,
                UNUSED double *pnewdt, UNUSED int *ipkon, UNUSED size_t name_length) {
    if (*iel > prepared_elements || materials[*iel - 1].law < 0) FAIL("element %d cannot have a user material", *iel);
    const element_material *m = &materials[*iel - 1];
    size_t at = (size_t)*nstate * ((size_t)mi[0] * (*iel - 1) + *iint - 1);
    double strain[6], next[STATE_SIZE], matrix[36];
    for (int i = 0; i < 6; i++) strain[i] = i < 3 ? emec[i] : 2 * emec[i];
    glare_respond(m->law, m->count, elconloc, &m->geometry, strain, xstateini + at, *ielas ? UNLOADING : STABLE, next, stre,
                  matrix);
    if (!*ielas && !serving_blocks) glare_settle(m->law, m->count, elconloc, &m->geometry, strain, next);
    memcpy(xstate + at, next, sizeof next);
    add_scaled(6, -1, beta, stre);
    for (int j = 0; j < 6 && *icmd != 3; j++)
        for (int i = 0; i <= j; i++) stiff[packed(i, j)] = matrix[6 * j + i];
}

/* CalculiX frees its hourglass patterns of their linear part along z alone, so a distorted C3D8R fails the patch test.
   That is mended in decks that use our laws. Other decks keep the stock solver's results. */
void __real_shape8hr_(double x[][3], double *jacobian, double shape[][4], double patterns[4][8], double *stiffness);

void __wrap_shape8hr_(double x[][3], double *jacobian, double shape[][4], double patterns[4][8], double *stiffness) {
    __real_shape8hr_(x, jacobian, shape, patterns, stiffness);
    for (int m = 0; m < 4 && has_our_laws; m++)
        for (int i = 0; i < 2; i++) {
            double linear = 0;
            for (int a = 0; a < 8; a++) linear += patterns[m][a] * x[a][i];
            for (int a = 0; a < 8; a++) patterns[m][a] -= linear * shape[a][i];
        }
}

/* CalculiX's hourglass control follows the tangent's first entry, so it jumps with yielding and damage. */
void __real_hgforce_(double *fn, double *elas, double *a, double *gs, double *vl, int *mi, int *konl);
void __real_hgstiffness_(double *s, double *elas, double *a, double *gs);

void __wrap_hgforce_(double *fn, double *elas, double *a, double *gs, double *vl, int *mi, int *konl) {
    if (!serving_blocks) __real_hgforce_(fn, elas, a, gs, vl, mi, konl);
}

void __wrap_hgstiffness_(double *s, double *elas, double *a, double *gs) {
    if (!serving_blocks) __real_hgstiffness_(s, elas, a, gs);
}
