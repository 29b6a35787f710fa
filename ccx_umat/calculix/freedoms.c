#include "freedoms.h"

/* Write the terms of one freedom, if `terms` is given, and count them. */
static int terms_of(const ccx_model *model, int freedom, freedom_term *terms) {
    int equation = equation_of(model, freedom / 3, freedom % 3), code = equation + 1, count = 0;
    if (equation >= 0) {
        if (terms) terms[0] = (freedom_term){equation, 1};
        return 1;
    }
    if (code % 2 == 0) return 0; /* a support; an odd code names the constraint that eliminates the freedom */
    int first = model->ipompc[(1 - code) / 2 - 1] - 1;
    for (int at = model->nodempc[3 * first + 2] - 1; at >= 0; at = model->nodempc[3 * at + 2] - 1) {
        equation = equation_of(model, model->nodempc[3 * at] - 1, model->nodempc[3 * at + 1] - 1);
        if (equation < 0) continue;
        if (terms) terms[count] = (freedom_term){equation, -model->coefmpc[at] / model->coefmpc[first]};
        count++;
    }
    return count;
}

freedom_map freedoms_of(const ccx_model *model) {
    freedom_map map = {model, ZEROS(int, 3 * model->nk + 1), NULL};
    for (int i = 0; i < 3 * model->nk; i++) map.start[i + 1] = map.start[i] + terms_of(model, i, NULL);
    map.terms = ZEROS(freedom_term, map.start[3 * model->nk]);
    for (int i = 0; i < 3 * model->nk; i++) terms_of(model, i, map.terms + map.start[i]);
    return map;
}

void freedoms_free(freedom_map *map) {
    free(map->start);
    free(map->terms);
}

int freedoms_equal(const freedom_map *a, const freedom_map *b) {
    const int count = 3 * a->model->nk;
    if (memcmp(a->start, b->start, (count + 1) * sizeof *a->start)) return 0;
    for (int t = 0; t < a->start[count]; t++)
        if (a->terms[t].equation != b->terms[t].equation || a->terms[t].factor != b->terms[t].factor) return 0;
    return 1;
}

void freedoms_expand(const freedom_map *map, const double *x, double *nodal) {
    for (int i = 0; i < 3 * map->model->nk; i++) {
        nodal[i] = 0;
        for (int t = map->start[i]; t < map->start[i + 1]; t++) nodal[i] += map->terms[t].factor * x[map->terms[t].equation];
    }
}

void freedoms_reduce(const freedom_map *map, const double *nodal, double *f) {
    memset(f, 0, map->model->neq * sizeof *f);
    for (int i = 0; i < 3 * map->model->nk; i++)
        for (int t = map->start[i]; t < map->start[i + 1]; t++) f[map->terms[t].equation] += map->terms[t].factor * nodal[i];
}

/* With the terms sorted by equation, one walk down each column finds all its places. */
void freedoms_scatter(const freedom_map *map, const int node[8], const double k[24][24], double *ad, double *au) {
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
    const int *jq = map->model->jq, *irow = map->model->irow;
    for (int p = 0; p < count; p++) {
        int column = term[p].equation, at = jq[column] - 1;
        ad[column] += term[p].factor * term[p].factor * k[local[p]][local[p]];
        for (int q = p + 1; q < count; q++) {
            double value = term[p].factor * term[q].factor * k[local[p]][local[q]];
            if (term[q].equation == column) {
                ad[column] += 2 * value;
                continue;
            }
            while (at < jq[column + 1] - 1 && irow[at] - 1 != term[q].equation) at++;
            if (at == jq[column + 1] - 1) FAIL("a stiffness entry has no place in the matrix");
            au[at] += value;
        }
    }
}
