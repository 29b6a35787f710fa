/* The plain path: a block's forces and stiffness from CalculiX's general routines, which reach the laws through
   umat_user. It is the reference for fem/body.c. */
#ifndef GENERAL_BODY_H
#define GENERAL_BODY_H

#include "adapter.h"
#include "body.h"

/* For the one body that is made from this model. */
const element_routines *general_routines(const ccx_model *model);

#endif
