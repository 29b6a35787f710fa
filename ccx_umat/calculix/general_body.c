#include "general_body.h"

/* CalculiX's routines take some hundred arguments each, most of them for features that a block does not use. */
void resultsmech_(), mafillsmmain();

static ccx_model deck;
static double *v, *fn, *xstateini, *xstate, *xstiff, *stx, *eme, *blank;
static int none[8];

static void allocate(const ccx_model *m) {
    size_t points = (size_t)m->mi[0] * m->ne, nodal = (size_t)(m->mi[1] + 1) * m->nk;
    v = ZEROS(double, nodal);
    fn = ZEROS(double, nodal);
    xstateini = ZEROS(double, m->nstate * points);
    xstate = ZEROS(double, m->nstate * points);
    xstiff = ZEROS(double, 27 * points);
    stx = ZEROS(double, 6 * points);
    eme = ZEROS(double, 6 * points);
    blank = ZEROS(double, 6 * points + nodal + 64 * (size_t)m->ntmat * m->nmat);
}

static void evaluate(body *b, int kind) {
    if (!v) {
        allocate(&deck);
        ccx_set_pattern(&deck, &b->model->pattern); /* springs have widened it */
    }
    ccx_model m = deck;
    int stride = m.mi[1] + 1, one = 1, elastic = kind == UNLOADING, nonlinear[2] = {3, 0}, counted = 0;
    double qa[4] = {0}, scaled_energy = 0, time = 1;
    for (int i = 0; i < 3 * m.nk; i++) v[stride * (i / 3) + i % 3 + 1] = b->u[i];
    memset(fn, 0, (size_t)stride * m.nk * sizeof *fn);
    for (int e = 0; e < m.ne; e++)
        for (int k = 0; k < m.mi[0]; k++)
            memcpy(xstateini + m.nstate * ((size_t)m.mi[0] * e + k),
                   (elastic ? b->state : b->old)[b->elements[e].first + k % b->elements[e].count], sizeof *b->old);

    int *no_constants = ZEROS(int, 2 * m.nmat);
    resultsmech_(m.co, m.kon, m.ipkon, m.lakon, &m.ne, v, stx, m.elcon, m.nelcon, blank, no_constants, blank, no_constants, blank,
                 m.ielmat, none, none, blank, &m.ntmat, blank, blank, none, blank, none, eme, nonlinear, fn, none, qa, v, &one,
                 blank, &time, &time, &time, blank, none, blank, none, xstateini, xstiff, xstate, none, m.matname, m.mi, &elastic,
                 none, &m.ncmat, &m.nstate, blank, v, blank, blank, blank, &one, &one, blank, &time, &one, none, none, none, none,
                 &counted, &m.ne, blank, blank, blank, blank, none, blank, &one, &m.ne, none, blank, &one, none, none, blank, none,
                 &scaled_energy, blank, blank, none, blank, none, none, none, none, (size_t)8, (size_t)80);
    free(no_constants);
    if (elastic) return;

    for (int i = 0; i < 3 * m.nk; i++) b->force[i] = fn[stride * (i / 3) + i % 3 + 1];
    for (int e = 0; e < m.ne; e++)
        for (int k = 0; k < b->elements[e].count; k++) {
            size_t from = (size_t)m.mi[0] * e + k;
            int p = b->elements[e].first + k;
            memcpy(b->state[p], xstate + m.nstate * from, sizeof *b->state);
            memcpy(b->stress[p], stx + 6 * from, sizeof *b->stress);
            for (int i = 0; i < 6; i++) b->strain[p][i] = (i < 3 ? 1 : 2) * eme[6 * from + i];
        }
}

static void assemble(body *b) {
    ccx_model m = deck;
    int one = 1, method = 1, nonlinear[2] = {3, 0}, last_column, neq[3] = {m.neq, m.neq, m.neq}, nzs[3] = {m.nzs, m.nzs, m.nzs};
    int *no_constants = ZEROS(int, 2 * m.nmat), quiet = 2;
    double time = 1;
    mafillsmmain(m.co, &m.nk, m.kon, m.ipkon, m.lakon, &m.ne, none, none, blank, none, m.ipompc, m.nodempc, m.coefmpc, &m.nmpc,
                 none, none, blank, none, none, "", blank, none, blank, none, none, blank, b->diagonal, b->lower, blank,
                 m.nactdof, m.icol, m.jq, m.irow, neq, &last_column, &method, none, none, none, none, m.elcon, m.nelcon, blank,
                 no_constants, blank, no_constants,
                 blank, m.ielmat, none, none, blank, &m.ntmat, blank, blank, none, blank, none, v, nonlinear, stx,
                 nzs, stx, blank, blank, &quiet, blank, none, blank, none, xstiff, none, &time, m.matname, m.mi, &m.ncmat, none,
                 &one, none, none, none, blank, blank, none, blank, none, &time, &time, &one, &one, none, none, blank, &time, blank,
                 blank, &m.nstate, xstateini, xstate, blank, none, blank, "", none, none, none, none, none, blank, blank, none,
                 blank, none, blank, &m.ne, blank, &one, none, none, none, none, none, blank, blank, none, "", none, none, blank,
                 none, none, none);
    free(no_constants);
    if (method == 0) fail("an element is inverted");
}

const element_routines *general_routines(const ccx_model *model) {
    static const element_routines routines = {evaluate, assemble};
    deck = *model;
    return &routines;
}
