#include "brick.h"

static const double corner[3][8] = {
    {-1, 1, 1, -1, -1, 1, 1, -1}, {-1, -1, 1, 1, -1, -1, 1, 1}, {-1, -1, -1, -1, 1, 1, 1, 1}};

/* The strain component of direction i and gradient j. */
static const int voigt[3][3] = {{0, 3, 4}, {3, 1, 5}, {4, 5, 2}};

void brick_gather(const int node[8], const double *nodal, double local[3][8]) {
    for (int a = 0; a < 8; a++)
        for (int i = 0; i < 3; i++) local[i][a] = nodal[3 * node[a] + i];
}

static void map(const double x[3][8], const double at[3], brick_point *point, double inverse[3][3]) {
    double local[3][8], j[3][3];
    for (int k = 0; k < 3; k++) {
        int l = (k + 1) % 3, m = (k + 2) % 3;
        for (int a = 0; a < 8; a++) local[k][a] = corner[k][a] * (1 + at[l] * corner[l][a]) * (1 + at[m] * corner[m][a]) / 8;
        for (int i = 0; i < 3; i++) j[k][i] = dot(8, local[k], x[i]);
    }
    for (int k = 0; k < 3; k++)
        for (int i = 0; i < 3; i++)
            inverse[k][i] = j[(k + 1) % 3][(i + 1) % 3] * j[(k + 2) % 3][(i + 2) % 3] -
                            j[(k + 1) % 3][(i + 2) % 3] * j[(k + 2) % 3][(i + 1) % 3];
    point->volume = dot(3, j[0], inverse[0]);
    for (int k = 0; k < 3; k++)
        for (int i = 0; i < 3; i++) inverse[k][i] *= 1 / point->volume;
    for (int i = 0; i < 3; i++)
        for (int a = 0; a < 8; a++)
            point->gradient[i][a] = inverse[0][i] * local[0][a] + inverse[1][i] * local[1][a] + inverse[2][i] * local[2][a];
}

void brick_point_at(const double x[3][8], double xi, double eta, double zeta, brick_point *point) {
    double inverse[3][3];
    map(x, (double[]){xi, eta, zeta}, point, inverse);
}

void brick_gauss_point(const double x[3][8], int k, double height, brick_point *point) {
    const double g = sqrt(1.0 / 3);
    brick_point_at(x, k & 1 ? g : -g, k & 2 ? g : -g, (k & 4 ? g : -g) * height, point);
}

void brick_mean_point(const double x[3][8], brick_point *point, hourglass_shape *shape) {
    brick_point part;
    memset(point, 0, sizeof *point);
    for (int k = 0; k < 8; k++) {
        brick_gauss_point(x, k, 1, &part);
        for (int i = 0; i < 3; i++) add_scaled(8, part.volume, part.gradient[i], point->gradient[i]);
        point->volume += part.volume;
    }
    for (int i = 0; i < 3; i++)
        for (int a = 0; a < 8; a++) point->gradient[i][a] *= 1 / point->volume;

    /* Pattern m < 3 is the product of the two other coordinates, and pattern 3 of all three, less their linear parts. */
    map(x, (double[]){0, 0, 0}, &part, shape->axis);
    shape->volume = point->volume;
    for (int m = 0; m < 4; m++) {
        double base[8];
        for (int a = 0; a < 8; a++) base[a] = corner[0][a] * corner[1][a] * corner[2][a] * (m < 3 ? corner[m][a] : 1) / 8;
        memcpy(shape->pattern[m], base, sizeof base);
        for (int i = 0; i < 3; i++) add_scaled(8, -dot(8, base, x[i]), point->gradient[i], shape->pattern[m]);
    }
}

void brick_add_stiffness(const brick_point *point, const double d[36], double k[24][24]) {
    double db[6][24] = {{0}};
    for (int s = 0; s < 6; s++)
        for (int i = 0; i < 3; i++)
            for (int j = 0; j < 3; j++) add_scaled(8, point->volume * d[6 * s + voigt[i][j]], point->gradient[j], &db[s][8 * i]);
    for (int i = 0; i < 3; i++)
        for (int a = 0; a < 8; a++)
            for (int j = 0; j < 3; j++) add_scaled(24, point->gradient[j][a], db[voigt[i][j]], k[8 * i + a]);
}

/* The strain of a unit displacement in direction i that varies with gradient g. */
static void strain_of(int i, const double g[3], double strain[6]) {
    memset(strain, 0, 6 * sizeof *strain);
    for (int j = 0; j < 3; j++) strain[voigt[i][j]] = g[j];
}

static void times(const double d[36], const double strain[6], double stress[6]) {
    for (int s = 0; s < 6; s++) stress[s] = 0;
    for (int t = 0; t < 6; t++) add_scaled(6, strain[t], d + 6 * t, stress);
}

/* Strain that varies linearly along an axis leaves the faces across that axis free of traction, as it does in a
   brick with incompatible modes. So bending is exact with one element through the thickness, and nothing locks. */
void hourglass_stiffness(const hourglass_shape *shape, const double d[36], hourglass_matrix *h) {
    memset(h, 0, sizeof *h);
    for (int k = 0; k < 3; k++) {
        double free_faces[36], strain[6][6], stress[6];
        memcpy(free_faces, d, sizeof free_faces);
        for (int i = 0; i < 3; i++) {
            strain_of(i, shape->axis[k], strain[0]);
            times(free_faces, strain[0], stress);
            double pivot = dot(6, strain[0], stress);
            for (int s = 0; s < 6; s++) add_scaled(6, -stress[s] / pivot, stress, free_faces + 6 * s);
        }
        int amplitude[6];
        for (int p = 0; p < 6; p++) {
            int m = (k + 1 + p / 3) % 3;
            amplitude[p] = 3 * m + p % 3;
            strain_of(p % 3, shape->axis[3 - k - m], strain[p]);
        }
        for (int p = 0; p < 6; p++) {
            times(free_faces, strain[p], stress);
            for (int q = 0; q < 6; q++) h->bend[amplitude[p]][amplitude[q]] += shape->volume / 3 * dot(6, stress, strain[q]);
        }
        /* The fourth pattern stretches fibres along the next axis. */
        const double *g = shape->axis[(k + 1) % 3];
        double stretch[6] = {g[0] * g[0], g[1] * g[1], g[2] * g[2], 2 * g[0] * g[1], 2 * g[0] * g[2], 2 * g[1] * g[2]};
        times(free_faces, stretch, stress);
        double modulus = dot(6, stress, stretch) / (dot(3, g, g) * dot(3, g, g));
        for (int i = 0; i < 3; i++) add_scaled(3, shape->volume / 9 * modulus * g[i], g, h->twist[i]);
    }
}

void hourglass_add_stiffness(const hourglass_shape *shape, const hourglass_matrix *h, double k[24][24]) {
    for (int p = 0; p < 12; p++) {
        double row[24] = {0};
        for (int q = 0; q < 9 && p < 9; q++) add_scaled(8, h->bend[p][q], shape->pattern[q / 3], &row[8 * (q % 3)]);
        for (int i = 0; i < 3 && p >= 9; i++) add_scaled(8, h->twist[p - 9][i], shape->pattern[3], &row[8 * i]);
        for (int a = 0; a < 8; a++) add_scaled(24, shape->pattern[p / 3][a], row, k[8 * (p % 3) + a]);
    }
}
