/* The driver asks for equilibria, and ends the block by closing the socket. The state travels with each request and
   reply, as doubles, so nothing is rounded and no old file can be mistaken for a result.
   `glareccx/solver/session.py` is the other end. */
#include "block_server.h"

#include <errno.h>
#include <omp.h>
#include <unistd.h>

#include "equilibrium.h"
#include "layout.h"

typedef struct {
    double load, lower, upper, precision, with_unit_response, with_cure_response, elastic_only, report_interval;
} request;

static int channel;
static double report_interval, last_report;

/* A closed channel means that the block is over, or that the driver is gone. */
static void transfer(int sending, void *data, size_t size) {
    for (char *at = data; size > 0;) {
        ssize_t done = sending ? write(channel, at, size) : read(channel, at, size);
        if (done < 0 && errno == EINTR) continue;
        if (done <= 0) {
            fflush(stdout);
            _exit(0);
        }
        at += done;
        size -= done;
    }
}

static void send_values(void *values, size_t count) { transfer(1, values, count * sizeof(double)); }
static void receive_values(void *values, size_t count) { transfer(0, values, count * sizeof(double)); }

/* A long solve says how far it has come. That is for showing alone, so the clock changes no result. */
static void report(const structure *s) {
    if (!(omp_get_wtime() - last_report >= report_interval)) return;
    send_values((double[]){UNDER_WAY, s->f[s->loaded], s->x[s->loaded], s->iterations, s->factorisations}, 5);
    send_values(s->body->state, STATE_SIZE * (size_t)s->body->point_count);
    last_report = omp_get_wtime();
}

static void send_geometry(const body *b) {
    double sizes[] = {b->model->freedoms.count / 3, b->point_count, b->model->pattern.n};
    enum { COUNT = sizeof(point_geometry) / sizeof(double) };
    double(*geometry)[COUNT + 1] = zeros(b->point_count, sizeof *geometry);
    for (const body_element *e = b->elements; e < b->elements + b->model->element_count; e++)
        for (int p = e->first; p < e->first + e->count; p++) {
            memcpy(geometry[p], &e->material->geometry, sizeof(point_geometry));
            geometry[p][COUNT] = b->points[p].volume;
        }
    send_values(sizes, 3);
    send_values(geometry, (COUNT + 1) * (size_t)b->point_count);
    free(geometry);
}

/* The elastic answer to a unit load, or to curing: displacements, nodal forces and strains. */
typedef struct {
    double *x, *forces, *values;
    size_t count;
} response;

/* At a precision of 0, the exact factor is taken to be that of the present stiffness. */
static outcome respond(structure *s, int cured, double precision, response *r) {
    body *b = s->body;
    size_t nodal = b->model->freedoms.count;
    if (!r->x) {
        r->count = 2 * nodal + 6 * (size_t)b->point_count;
        *r = (response){ZEROS(double, s->n), ZEROS(double, s->n), ZEROS(double, r->count), r->count};
    }
    double *u = r->values, *force = u + nodal, (*strain)[6] = (double (*)[6])(force + nodal);
    memset(r->forces, 0, s->n * sizeof *r->forces);
    if (cured) {
        body_respond(b, r->forces, 1, u, strain, force);
        freedoms_reduce(&b->model->freedoms, force, r->forces);
        for (int i = 0; i < s->n; i++) r->forces[i] = -r->forces[i];
    } else {
        r->forces[s->loaded] = 1;
    }
    if (precision == 0) {
        sparse_solve(&s->exact, r->forces, r->x);
        freedoms_expand(&b->model->freedoms, r->x, u);
        return CONVERGED;
    }
    outcome result = solve_unloading(s, r->forces, r->x, precision);
    body_respond(b, r->x, cured, u, strain, force);
    return result;
}

/* The displacements of the elastic responses alone: at the last equilibrium's state, but with new springs, and
   without the elements whose place they take. Our own routines assemble these, on the plain path too. */
static void serve_elastic(structure *s, int with_cure, response *unit, response *cure) {
    body *b = s->body;
    const element_routines *plain = b->plain;
    const int elements = b->model->element_count;
    double *left_out = ZEROS(double, elements);
    receive_values(left_out, elements);
    for (int e = 0; e < elements; e++) b->memories[e].left_out = left_out[e] != 0;
    if (plain) body_forget_assembly(b);
    b->plain = NULL;
    outcome result = factorise_unloading(s);
    send_values((double[]){result, 0, 0, 0, 1}, 5);
    for (int cured = 0; cured <= with_cure && result == CONVERGED; cured++) {
        respond(s, cured, 0, cured ? cure : unit);
        send_values((cured ? cure : unit)->values, b->model->freedoms.count);
    }
    for (int e = 0; e < elements; e++) b->memories[e].left_out = 0;
    b->plain = plain;
    s->elastic.ready = s->tangent.ready = 0;
    free(left_out);
}

static _Noreturn void serve(structure *s) {
    body *b = s->body;
    const freedom_map *map = &b->model->freedoms;
    const size_t points = b->point_count, nodal = map->count;
    response unit = {0}, cure = {0};
    double *stiffness = ZEROS(double, b->springs.count);
    for (;;) {
        request q;
        transfer(0, &q, sizeof q);
        receive_values(stiffness, b->springs.count);
        if (springs_set(&b->springs, stiffness)) s->elastic.ready = s->tangent.ready = 0;
        if (q.elastic_only) {
            serve_elastic(s, q.with_cure_response, &unit, &cure);
            continue;
        }
        receive_values(b->u, nodal);
        receive_values(b->old, STATE_SIZE * points);
        for (size_t i = 0; i < nodal; i++)
            if (map->equation[i] >= 0) s->x[map->equation[i]] = b->u[i];

        s->iterations = s->factorisations = 0;
        report_interval = q.report_interval;
        last_report = omp_get_wtime();
        outcome result = equilibrate(s, q.load, q.lower, q.upper, q.precision);
        if (result == CONVERGED && q.with_unit_response) {
            body_update_lagged(b);
            body_assemble(b, UNLOADING);
            result = respond(s, 0, q.precision / 10, &unit);
            if (result == CONVERGED && q.with_cure_response) result = respond(s, 1, q.precision / 10, &cure);
        }

        send_values((double[]){result, s->f[s->loaded], s->x[s->loaded], s->iterations, s->factorisations}, 5);
        if (result != CONVERGED) continue;
        send_values(b->u, nodal);
        send_values(b->state, STATE_SIZE * points);
        send_values(b->strain, 6 * points);
        send_values(b->stress, 6 * points);
        send_values(b->failed_in, points);
        if (q.with_unit_response) send_values(unit.values, unit.count);
        if (q.with_unit_response && q.with_cure_response) send_values(cure.values, cure.count);
    }
}

static int receive_ends(double (**ends)[2]) {
    double count;
    receive_values(&count, 1);
    *ends = zeros(count, sizeof **ends);
    receive_values(*ends, 2 * (size_t)count);
    return count;
}

static _Noreturn void serve_layout(const block_layout *layout, const element_routines *plain) {
    sparse_describe(&layout->plan);
    keep_memory(64 * layout->plan.factor_entries);
    structure *s = structure_of(body_of(&layout->model, layout->springs, plain), layout->loaded, &layout->plan);
    s->after_step = report;
    send_geometry(s->body);
    serve(s);
}

void serve_block(int socket, int file, const fem_model *model, int loaded, const element_routines *plain) {
    channel = socket;
    double(*ends)[2];
    const int count = receive_ends(&ends);
    block_layout layout = {.model = *model, .loaded = loaded};
    layout.springs = springs_of(&layout.model, count, ends);
    layout.plan = elimination_of(&layout.model.pattern);
    if (file >= 0) layout_write(file, &layout);
    serve_layout(&layout, plain);
}

void serve_stored_block(int socket, int file) {
    block_layout layout;
    if (!layout_read(file, &layout)) return;
    channel = socket;
    double(*ends)[2];
    if (receive_ends(&ends) != layout.springs.count) fail("the stored layout has other springs");
    serve_layout(&layout, NULL);
}
