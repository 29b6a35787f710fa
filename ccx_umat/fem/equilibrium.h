/* Equilibrium of a body under one load, through softening and breakage. */
#ifndef EQUILIBRIUM_H
#define EQUILIBRIUM_H

#include "body.h"
#include "sparse.h"

typedef enum { CONVERGED, NOT_CONVERGED, NOT_A_NUMBER, SINGULAR, DROPPED, UNDER_WAY } outcome;

/* A factor, and its solution for a unit load. */
typedef struct {
    sparse_factor factor;
    double *unit;
    int ready;
} preconditioner;

typedef struct structure {
    body *body;
    int n, loaded; /* the number of unknowns, and the one that carries the load */
    sparse_matrix matrix;
    preconditioner elastic, tangent;
    sparse_factor exact; /* for `factorise_unloading` */
    double *x, *f;
    double elastic_load;   /* under which that factor was made */
    double last_direction; /* the sign of the last step that needed the tangent */
    int iterations, factorisations;
    void (*after_step)(const struct structure *s); /* may be NULL */
} structure;

structure *structure_of(body *b, int loaded, const elimination *plan);

/* Find equilibrium at `load`, from x and the body's old state. The loaded unknown stays between `lower` and
   `upper`; where it ends on one of them, the load falls short. Equal bounds are displacement control; a
   positive `load` is then the least that is worth finding, and the search is DROPPED when it falls below that. */
outcome equilibrate(structure *s, double load, double lower, double upper, double precision);

/* Solve the unloading stiffness of the present state for the forces b, from the guess x. */
outcome solve_unloading(structure *s, const double *b, double *x, double precision);

/* Make `exact` the factor of that stiffness. */
outcome factorise_unloading(structure *s);

#endif
