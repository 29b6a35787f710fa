/* What the patched CalculiX calls. Fields keep CalculiX's names, and its indices count from 1. */
#ifndef HOOKS_H
#define HOOKS_H

/* The loads of one kind that the last step left, and those that this one is to reach. */
typedef struct {
    int count, stride;
    double *old, *now;
} ccx_loads;

enum { FORCES, SUPPORTS, PRESSURES, BODY_FORCES, TEMPERATURES, LOAD_KINDS };

typedef struct {
    int nk, ne, nmat, neq, nzs, nstate, ncmat, ntmat, norien, nmpc, nforc, nonlinear_geometry;
    int procedure, perturbation, thermal, cyclic; /* nmethod, iperturb[0], ithermal[0], and whether there are sectors */
    int *mi, *kon, *ipkon, *ielmat, *ielorien, *nelcon, *nactdof, *ipompc, *nodempc, *icol, *jq, *irow;
    int step, *nodeforc, *ndirforc, *nelemload;
    double *co, *elcon, *coefmpc, *vold, *sti;
    char *lakon, *matname, *labmpc, *sideload;
    ccx_loads loads[LOAD_KINDS];
} ccx_model;

const char *glare_build(void);

/* Does not return if the driver started this process with the layout of an earlier block. */
void glare_before_reading(void);

/* Runs before each step. Does not return if the driver started this process. */
void glare_before_step(const ccx_model *model);

/* Fill the stiffness matrix and return 1, or return 0 and leave the job to CalculiX. */
int glare_assemble_bricks(const ccx_model *model, const double *xstiff, double *ad, double *au);

/* Drop the last matrix, which the next assembly would only update. */
void glare_forget_bricks(void);

/* Say whether Newton's checks in this step would catch an approximate solve, and that the next is one of its own. */
void glare_allow_approximation(const ccx_model *model);
void glare_expect_iteration(void);

#endif
