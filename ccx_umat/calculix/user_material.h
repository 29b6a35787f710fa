/* Our laws as CalculiX user materials. */
#ifndef USER_MATERIAL_H
#define USER_MATERIAL_H

#include "adapter.h"

/* Check every element that has one of our materials, and return all elements' materials. Stops on a fault.
   The law is negative for an element of another material. */
element_material *deck_materials(const ccx_model *model);

/* The same, kept for the calls that CalculiX makes in this step. */
const element_material *prepare_materials(const ccx_model *model);

/* While set, a block procedure is running: it settles the points and controls hourglassing itself. */
extern int serving_blocks;

/* What CalculiX uses for a C3D8R: its gradients, its four hourglass patterns, and their stiffness over the modulus. */
void __wrap_shape8hr_(double x[][3], double *jacobian, double shape[][4], double patterns[4][8], double *stiffness);

#endif
