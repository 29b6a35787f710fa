/* The model of a cycle block: its points, their state, and the forces and stiffness that they give.
   A solid is a C3D8R with one point. An interface is a C3D8 with four, on its mid-plane. */
#ifndef BODY_H
#define BODY_H

#include "brick.h"
#include "freedoms.h"
#include "closure_springs.h"
#include "user_material.h"

typedef struct {
    int node[8], first, count;
    int left_out; /* an interface whose place springs take for the moment */
    const element_material *material;
    hourglass_shape shape;
    double elastic[36], hourglass[12][12], softness; /* the hourglass stiffness, what it was made from, and its factor */
    double assembled[12][12];
} body_element;

typedef struct {
    const ccx_model *model;
    freedom_map map;
    spring_set springs;
    int plain, point_count;
    body_element *elements;
    brick_point *points;
    double (*old)[STATE_SIZE], (*state)[STATE_SIZE], (*strain)[6], (*stress)[6];
    double (*assembled)[36]; /* each point's share of the matrix below, so that only changes need assembling */
    double *failed_in, round; /* the round of this solve by which each solid had failed, or 0; and the present one */
    double *ad, *au;
    double *u, *force;       /* nodal */
    double typical_force, work;
} body;

body *body_of(const ccx_model *model, const element_material *materials);

/* Set the strain, stress and state from the unknowns x, one step on from the old state; f gets the internal force. */
void body_evaluate(body *b, const double *x, double *f);

/* Bring ad and au up to date with the last evaluation: STABLE, or UNLOADING from its state. */
void body_assemble(body *b, int kind);

/* Start the next assembly from nothing. */
void body_forget_assembly(body *b);

/* Break the points that the last evaluation overloads, for good. Returns how many.
   What had failed on the way there takes one round, and what breaks now the next. */
int body_break(body *b);

/* Update friction limits and hourglass stiffness. Returns how many elements lost most of the latter. */
int body_relax(body *b);

/* The elastic response, with the state frozen, to unknowns x: nodal displacements, strains and nodal forces.
   `cured` adds the stress of curing. Needs the last body_assemble to have been UNLOADING. */
void body_respond(body *b, const double *x, int cured, double *u, double (*strain)[6], double *force);

/* The same two jobs by CalculiX's general element routines, less the hourglass terms. */
void general_evaluate(body *b, int kind);
void general_assemble(body *b);

#endif
