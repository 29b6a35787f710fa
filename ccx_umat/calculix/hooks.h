/* What the patched CalculiX calls. Fields keep CalculiX's names, and its indices count from 1. */
#ifndef HOOKS_H
#define HOOKS_H

typedef struct {
    int nk, ne, nmat, neq, nzs, nstate, ncmat, ntmat, norien, nmpc, nforc, nonlinear_geometry;
    int *mi, *kon, *ipkon, *ielmat, *ielorien, *nelcon, *nactdof, *ipompc, *nodempc, *icol, *jq, *irow;
    int *nodeforc, *ndirforc;
    double *co, *elcon, *coefmpc;
    char *lakon, *matname;
} ccx_model;

const char *glare_build(void);

/* Runs before each step. Does not return if the driver started this process. */
void glare_before_step(const ccx_model *model);

/* Fill the stiffness matrix and return 1, or return 0 and leave the job to CalculiX. */
int glare_assemble_bricks(const ccx_model *model, const double *xstiff, double *ad, double *au);

/* Drop the last matrix, which the next assembly would only update. */
void glare_forget_bricks(void);

/* Say that the next solve is one of Newton's iterations, whose own checks allow it to be approximate. */
void glare_expect_iteration(void);

#endif
