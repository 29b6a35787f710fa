/* Linear springs between two freedoms, or from one to the ground. The driver sets their stiffness with each request,
   and so moves a crack's tip or a delamination's front by any part of an element. */
#ifndef CLOSURE_SPRINGS_H
#define CLOSURE_SPRINGS_H

#include "model.h"
#include "sparse.h"

typedef struct {
    int equation[2]; /* negative for the ground */
    int place;       /* of their coupling in the lower triangle */
    double stiffness;
} spring;

typedef struct {
    int count;
    spring *each;
} spring_set;

/* `ends` are pairs of nodal freedoms, 3 node + direction, or -1. The model's pattern gains the couplings it lacks. */
spring_set springs_of(fem_model *model, int count, const double (*ends)[2]);

/* Returns whether any stiffness has changed. */
int springs_set(spring_set *springs, const double *stiffness);

void springs_add_force(const spring_set *springs, const double *x, double *f);
void springs_add_stiffness(const spring_set *springs, sparse_matrix *matrix);

#endif
