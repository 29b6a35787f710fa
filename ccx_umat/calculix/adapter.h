/* CalculiX's arrays and conventions, turned into those of fem/. */
#ifndef ADAPTER_H
#define ADAPTER_H

#include "brick.h"
#include "hooks.h"
#include "model.h"

/* The nodes and corners of an element, which counts from 0 here. */
void ccx_brick(const ccx_model *model, int element, int node[8], double x[3][8]);

/* The equations, through the deck's supports and linear constraints. */
freedom_map ccx_freedoms(const ccx_model *model);

/* From the number of entries below the diagonal in each column, and their rows. */
lower_pattern ccx_pattern(int n, const int *icol, const int *irow);
int ccx_has_pattern(int n, const int *icol, const int *irow, const lower_pattern *pattern);

/* The way back: give the model new arrays that hold this pattern. */
void ccx_set_pattern(ccx_model *model, const lower_pattern *pattern);

/* GLARECCX_PLAIN=1 turns every shortcut off: CalculiX's own element routines, and a new factor for each solve. */
static inline int plain_path(void) {
    const char *value = getenv("GLARECCX_PLAIN");
    return value && !strcmp(value, "1");
}

/* CalculiX packs a symmetric 6 x 6 matrix as its upper triangle, column by column. */
static inline int packed(int i, int j) { return i < j ? j * (j + 1) / 2 + i : i * (i + 1) / 2 + j; }

#endif
