/* What a law knows of its element. */
#include "brick.h"

point_geometry brick_geometry(const double x[3][8], int label) {
    double rise[3] = {0}, low = INFINITY, high = -INFINITY;
    point_geometry geometry;
    brick_point centre;
    brick_point_at(x, 0, 0, 0, &centre);
    if (!(centre.volume > 0)) fail("element %d is inverted or has no thickness; correct its nodes", label);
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
