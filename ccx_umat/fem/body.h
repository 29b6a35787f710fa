/* The model of a cycle block: its points, their state, and the forces and stiffness that they give.
   A solid is a brick with one point and hourglass control. An interface is a brick with four, on its mid-plane. */
#ifndef BODY_H
#define BODY_H

#include "brick.h"
#include "closure_springs.h"
#include "sharing.h"

/* What each evaluation reads of an element. Memory traffic bounds that loop, so the rest lies apart. */
typedef struct {
    int node[8], first, count;
    const element_material *material;
    double secant_ratio; /* the factor on the hourglass stiffness */
    hourglass_matrix hourglass;
    hourglass_shape shape;
} body_element;

typedef struct {
    int left_out;       /* an interface whose place springs take for the moment */
    int weakenings;     /* in this solve */
    double elastic[36]; /* what the hourglass stiffness was made from */
    hourglass_matrix assembled;
} element_memory;

typedef struct body body;

/* A host's own element routines, as a check on ours. They leave out the hourglass terms. */
typedef struct {
    void (*evaluate)(body *b, int kind); /* from u: strain, stress, state and force; for UNLOADING, the stiffness alone */
    void (*assemble)(body *b);           /* from that evaluation: diagonal and lower */
} element_routines;

struct body {
    const fem_model *model;
    spring_set springs;
    const element_routines *plain; /* if given, they do the work, and every iteration has a new factor */
    int point_count;
    body_element *elements;
    element_memory *memories;
    element_share *shares;
    node_corners corners;
    element_colours colours;
    brick_point *points;
    double (*old)[STATE_SIZE], (*state)[STATE_SIZE], (*strain)[6], (*stress)[6];
    double (*assembled)[36]; /* each point's share of the matrix below, so that only changes need assembling */
    double *failed_in, round; /* the round of this solve by which each solid had failed, or 0; and the present one */
    double *diagonal, *lower;
    double *u, *force;       /* nodal */
    double contact_share; /* of its closed stiffness at the old state, that the stable matrix gives an open or new crack */
    double typical_force, work;
};

static inline int body_is_large(const body *b) { return is_large_mesh(b->model->element_count); }

/* The arguments by which the laws' entry points know an element's material. */
#define LAW(e) (e)->material->law, (e)->material->count, (e)->material->constants
#define EACH_POINT(p, e) for (int p = (e)->first; p < (e)->first + (e)->count; p++)

body *body_of(const fem_model *model, spring_set springs, const element_routines *plain);

/* Set the strain, stress and state from the unknowns x, one step on from the old state; f gets the internal force. */
void body_evaluate(body *b, const double *x, double *f);

/* Bring the matrix up to date with the last evaluation: STABLE, or UNLOADING from its state. */
void body_assemble(body *b, int kind);

/* Start the next assembly from nothing. */
void body_forget_assembly(body *b);

/* Break the points that the last evaluation overloads, for good. Returns how many.
   What had failed on the way there takes one round, and what breaks now the next. */
int body_break(body *b);

/* Update what lags behind the iteration: friction limits and hourglass stiffness.
   Returns how many elements lost most of the latter, leaving out those that keep losing and regaining it. */
int body_update_lagged(body *b);

/* The elastic response, with the state frozen, to unknowns x: nodal displacements, strains and nodal forces.
   `cured` adds the stress of curing. Needs the last body_assemble to have been UNLOADING. */
void body_respond(body *b, const double *x, int cured, double *u, double (*strain)[6], double *force);

#endif
