#include "freedoms.h"

void freedoms_free(freedom_map *map) {
    free(map->equation);
    free(map->start);
    free(map->terms);
}

int freedoms_equal(const freedom_map *a, const freedom_map *b) {
    const int count = a->count;
    if (count != b->count || memcmp(a->start, b->start, (count + 1) * sizeof *a->start)) return 0;
    for (int t = 0; t < a->start[count]; t++)
        if (a->terms[t].equation != b->terms[t].equation || a->terms[t].factor != b->terms[t].factor) return 0;
    return 1;
}

void freedoms_expand(const freedom_map *map, const double *x, double *nodal) {
    for (int i = 0; i < map->count; i++) {
        nodal[i] = 0;
        for (int t = map->start[i]; t < map->start[i + 1]; t++) nodal[i] += map->terms[t].factor * x[map->terms[t].equation];
    }
}

void freedoms_reduce(const freedom_map *map, const double *nodal, double *f) {
    memset(f, 0, map->equation_count * sizeof *f);
    for (int i = 0; i < map->count; i++)
        for (int t = map->start[i]; t < map->start[i + 1]; t++) f[map->terms[t].equation] += map->terms[t].factor * nodal[i];
}

/* With the terms sorted by equation, one walk down each column finds all its places. */
void freedoms_scatter(const freedom_map *map, const lower_pattern *pattern, const int node[8], const double k[24][24],
                      double *diagonal, double *lower) {
    int count = 0;
    for (int a = 0; a < 8; a++) count += map->start[3 * node[a] + 3] - map->start[3 * node[a]];
    freedom_term term[count + 1];
    int local[count + 1], filled = 0;
    for (int a = 0; a < 8; a++)
        for (int i = 0; i < 3; i++)
            for (int t = map->start[3 * node[a] + i]; t < map->start[3 * node[a] + i + 1]; t++) {
                int p = filled++;
                for (; p > 0 && term[p - 1].equation > map->terms[t].equation; p--) {
                    term[p] = term[p - 1];
                    local[p] = local[p - 1];
                }
                term[p] = map->terms[t];
                local[p] = 8 * i + a;
            }
    const int *start = pattern->start, *row = pattern->row;
    for (int p = 0; p < count; p++) {
        int column = term[p].equation, at = start[column];
        diagonal[column] += term[p].factor * term[p].factor * k[local[p]][local[p]];
        for (int q = p + 1; q < count; q++) {
            double value = term[p].factor * term[q].factor * k[local[p]][local[q]];
            if (term[q].equation == column) {
                diagonal[column] += 2 * value;
                continue;
            }
            while (at < start[column + 1] && row[at] != term[q].equation) at++;
            if (at == start[column + 1]) fail("a stiffness entry has no place in the matrix");
            lower[at] += value;
        }
    }
}
