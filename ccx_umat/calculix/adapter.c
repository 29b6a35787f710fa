#include "adapter.h"

/* In CalculiX's form, and with its exit status for errors. */
void report_failure(const char *message) {
    printf(" *ERROR in glareccx: %s\n", message);
    exit(201);
}

void ccx_brick(const ccx_model *model, int element, int node[8], double x[3][8]) {
    for (int a = 0; a < 8; a++) node[a] = model->kon[model->ipkon[element] + a] - 1;
    brick_gather(node, model->co, x);
}

/* Positive for an equation. Else it is even for a support, or odd, and names the constraint that eliminates the freedom. */
static int code_of(const ccx_model *model, int node, int direction) {
    return model->nactdof[(model->mi[1] + 1) * node + direction + 1];
}

/* Write the terms of one freedom, if `terms` is given, and count them. */
static int terms_of(const ccx_model *model, int freedom, freedom_term *terms) {
    int code = code_of(model, freedom / 3, freedom % 3), count = 0;
    if (code > 0) {
        if (terms) terms[0] = (freedom_term){code - 1, 1};
        return 1;
    }
    if (code % 2 == 0) return 0;
    int first = model->ipompc[(1 - code) / 2 - 1] - 1;
    for (int at = model->nodempc[3 * first + 2] - 1; at >= 0; at = model->nodempc[3 * at + 2] - 1) {
        code = code_of(model, model->nodempc[3 * at] - 1, model->nodempc[3 * at + 1] - 1);
        if (code <= 0) continue;
        if (terms) terms[count] = (freedom_term){code - 1, -model->coefmpc[at] / model->coefmpc[first]};
        count++;
    }
    return count;
}

freedom_map ccx_freedoms(const ccx_model *model) {
    const int count = 3 * model->nk;
    freedom_map map = {count, model->neq, ZEROS(int, count), ZEROS(int, count + 1), NULL};
    for (int i = 0; i < count; i++) {
        const int code = code_of(model, i / 3, i % 3);
        map.equation[i] = code > 0 ? code - 1 : code % 2 ? DEPENDENT : HELD;
        map.start[i + 1] = map.start[i] + terms_of(model, i, NULL);
    }
    map.terms = ZEROS(freedom_term, map.start[count]);
    for (int i = 0; i < count; i++) terms_of(model, i, map.terms + map.start[i]);
    return map;
}

lower_pattern ccx_pattern(int n, const int *icol, const int *irow) {
    lower_pattern pattern = {n, ZEROS(int, n + 1), NULL};
    for (int j = 0; j < n; j++) pattern.start[j + 1] = pattern.start[j] + icol[j];
    const int entries = pattern_entries(&pattern);
    pattern.row = ZEROS(int, entries);
    for (int at = 0; at < entries; at++) pattern.row[at] = irow[at] - 1;
    return pattern;
}

int ccx_has_pattern(int n, const int *icol, const int *irow, const lower_pattern *pattern) {
    if (n != pattern->n || !pattern->start) return 0;
    int differs = 0;
    for (int j = 0; j < n; j++) differs |= icol[j] != pattern->start[j + 1] - pattern->start[j];
    const int entries = differs ? 0 : pattern_entries(pattern);
    for (int at = 0; at < entries; at++) differs |= irow[at] - 1 != pattern->row[at];
    return !differs;
}

void ccx_set_pattern(ccx_model *model, const lower_pattern *pattern) {
    model->nzs = pattern_entries(pattern);
    model->icol = ZEROS(int, pattern->n);
    model->jq = ZEROS(int, pattern->n + 1);
    model->irow = ZEROS(int, model->nzs);
    for (int j = 0; j < pattern->n; j++) model->icol[j] = pattern->start[j + 1] - pattern->start[j];
    for (int j = 0; j <= pattern->n; j++) model->jq[j] = pattern->start[j] + 1;
    for (int at = 0; at < model->nzs; at++) model->irow[at] = pattern->row[at] + 1;
}
