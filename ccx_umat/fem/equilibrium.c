/* Newton's method stalls where material softens, so a block iterates like this:

   1. Descend along quasi-Newton (L-BFGS) directions. They start from a factor of the stable tangent, which is
      positive definite, so every direction leads downhill. The factor is kept while it converges fast enough.
   2. Search each line for the point where the residual does no more work. That walks through a snap.
   3. Near equilibrium, break the overloaded plies, and go on until nothing more breaks. */
#include "equilibrium.h"

enum { MEMORY = 24, MOST_ITERATIONS = 2000, MOST_SEARCHES = 10, MOST_UPDATES = 2 };

/* Points are broken once the residual is within this multiple of the final tolerance. It must be small: a ply's shear
   strength is a few per cent of its fibre stress, and one wrong break sends the whole cascade another way. */
static const double BREAK_WITHIN = 3;

/* A body has collapsed if its load falls to this share without unloading. Its pieces then touch without pressure, and
   their forces chatter without end, so the error in energy alone is judged. */
static const double COLLAPSED = 0.75;

static const double LEAST_CONTACT = 1e-5;

typedef struct {
    structure *s;
    preconditioner *by;
    int held, pairs, age; /* `held`: the loaded unknown is prescribed. `age`: steps on this factor */
    double load, force_scale, work_scale, first_load, first_displacement;
    double *r, *d, *start, *step, *change, curvature[MEMORY];
} descent;

structure *structure_of(body *b, int loaded, const elimination *plan) {
    structure *s = ZEROS(structure, 1);
    int n = b->model->pattern.n;
    *s = (structure){.body = b, .n = n, .loaded = loaded, .x = ZEROS(double, n), .f = ZEROS(double, n)};
    s->matrix = sparse_matrix_of(&b->model->pattern);
    s->elastic = (preconditioner){{.plan = plan, .needs_exact = b->plain != NULL}, ZEROS(double, n), 0};
    s->tangent = (preconditioner){s->elastic.factor, ZEROS(double, n), 0};
    s->exact = (sparse_factor){.plan = plan, .needs_exact = 1};
    return s;
}

static void fill(structure *s) {
    sparse_fill(&s->matrix, s->body->diagonal, s->body->lower);
    springs_add_stiffness(&s->body->springs, &s->matrix);
}

static void assemble(structure *s, int kind) {
    body_assemble(s->body, kind);
    fill(s);
}

static void count_factor(structure *s, preconditioner *p) {
    s->factorisations++;
    if (p == &s->elastic) s->elastic_load = s->f[s->loaded];
    p->unit[s->loaded] = 0; /* marks the unit solution as not yet found */
}

static int factorise(structure *s, preconditioner *p) {
    count_factor(s, p);
    return p->ready = sparse_factorise(&s->matrix, &p->factor);
}

static const double *unit_solution(structure *s, preconditioner *p) {
    if (p->unit[s->loaded] == 0) {
        memset(p->unit, 0, s->n * sizeof *p->unit);
        p->unit[s->loaded] = 1;
        sparse_solve(&p->factor, p->unit, p->unit);
    }
    return p->unit;
}

static void find_residual(descent *w) {
    structure *s = w->s;
    for (int i = 0; i < s->n; i++) w->r[i] = -s->f[i];
    w->r[s->loaded] = w->held ? 0 : w->load - s->f[s->loaded];
}

/* Add `factor` `from` to `to`, and return its product with `next`. The parts are the same for any number of threads. */
static double add_and_dot(int n, double factor, const double *from, double *to, const double *next) {
    enum { PARTS = 4 };
    double sums[PARTS];
#pragma omp parallel for if (n > 6000)
    for (int part = 0; part < PARTS; part++) {
        const int first = n / PARTS * part, end = part + 1 < PARTS ? first + n / PARTS : n;
        double sum = 0;
#pragma omp simd reduction(+ : sum)
        for (int i = first; i < end; i++) sum += (to[i] += factor * from[i]) * next[i];
        sums[part] = sum;
    }
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

/* The two-loop recursion of L-BFGS. With the loaded unknown held, the direction moves it by `gap`. */
static void find_direction(descent *w, double gap) {
    const int n = w->s->n, loaded = w->s->loaded;
    double share[MEMORY];
    memcpy(w->d, w->r, n * sizeof *w->d);
    double along = w->pairs ? dot(n, w->step + (w->pairs - 1) * n, w->d) : 0;
    for (int k = w->pairs - 1; k >= 0; k--) {
        share[k] = along / w->curvature[k];
        along = add_and_dot(n, -share[k], w->change + k * n, w->d, k ? w->step + (k - 1) * n : w->r);
    }
    sparse_solve(&w->by->factor, w->d, w->d);
    if (w->held) {
        const double *unit = unit_solution(w->s, w->by);
        add_scaled(n, (gap - w->d[loaded]) / unit[loaded], unit, w->d);
        w->d[loaded] = gap;
    }
    along = w->pairs ? dot(n, w->change, w->d) : 0;
    for (int k = 0; k < w->pairs; k++) {
        const double *next = k + 1 < w->pairs ? w->change + (k + 1) * n : w->r;
        along = add_and_dot(n, share[k] - along / w->curvature[k], w->step + k * n, w->d, next);
    }
}

/* Evaluate at `length` along the direction, and return the residual's work on it. */
static double try_length(descent *w, double length) {
    structure *s = w->s;
    for (int i = 0; i < s->n; i++) s->x[i] = w->start[i] + length * w->d[i];
    body_evaluate(s->body, s->x, s->f);
    find_residual(w);
    return dot(s->n, w->r, w->d);
}

/* Stop where the work has fallen to half of `slope`, or at `longest`. */
static double search_line(descent *w, double slope, double longest) {
    double low = 0, at_low = slope, high = INFINITY, at_high = 0, length = fmin(1, longest);
    for (int search = 1;; search++) {
        double work = try_length(w, length);
        if (fabs(work) <= 0.5 * slope || search == MOST_SEARCHES || (work > 0 && length >= longest)) return length;
        if (work > 0) low = length, at_low = work;
        else high = length, at_high = work;
        if (isinf(high)) length = fmin(longest, length * (work < 0.75 * slope ? slope / (slope - work) : 4));
        else length = low + (high - low) * fmin(0.8, fmax(0.15, at_low / (at_low - at_high)));
    }
}

static double descend(descent *w, double slope, double longest) {
    const int n = w->s->n;
    double *step = w->step + w->pairs * n, *change = w->change + w->pairs * n;
    memcpy(change, w->r, n * sizeof *change);
    double length = search_line(w, slope, longest);
    for (int i = 0; i < n; i++) {
        step[i] = length * w->d[i];
        change[i] -= w->r[i];
    }
    w->curvature[w->pairs] = dot(n, step, change);
    if (w->curvature[w->pairs] > 0.01 * length * slope) w->pairs++;
    return length;
}

static int has_collapsed(const descent *w) {
    const structure *s = w->s;
    const double onward = (s->x[s->loaded] - w->first_displacement) * w->first_load;
    return w->held && onward >= 0 && fabs(s->f[s->loaded]) < COLLAPSED * fabs(w->first_load) &&
           w->first_load * w->first_displacement > 0.1 * w->work_scale;
}

/* How far from equilibrium, as a multiple of the precision: the largest force, or the error in the energy norm. */
static double distance(const descent *w, double slope, double precision) {
    const body *b = w->s->body;
    if (has_collapsed(w)) return sqrt(fabs(slope) / w->work_scale) / precision;
    double largest = 0;
#pragma omp simd reduction(max : largest)
    for (int i = 0; i < w->s->n; i++) largest = fabs(w->r[i]) > largest ? fabs(w->r[i]) : largest;
    return fmax(largest / fmax(b->typical_force, w->force_scale), 30 * sqrt(fabs(slope) / fmax(b->work, w->work_scale))) /
           precision;
}

static int refresh(descent *w) {
    structure *s = w->s;
    w->pairs = w->age = 0;
    assemble(s, STABLE);
    w->by = &s->tangent;
    if (factorise(s, w->by)) return 1;
    assemble(s, UNLOADING); /* the tangent is singular at a limit load */
    return factorise(s, w->by);
}

/* Faces that have come loose are all but free in the matrix, so each step throws them into contact and is cut short.
   So are nodes amid metal that has torn on trial, which a step can heal. Stiffening them in the matrix alone changes the way to
   the equilibrium, and not the equilibrium. */
static void steady_contacts(body *b, int was_cut_short) {
    double share = b->contact_share;
    b->contact_share = was_cut_short ? fmin(fmax(10 * share, LEAST_CONTACT), 0.1) : share > LEAST_CONTACT ? share / 2 : 0;
}

static outcome iterate(descent *w, double lower, double upper, double precision) {
    structure *s = w->s;
    const int cost = sparse_factor_cost(s->exact.plan);
    double goal = lower, check_at = BREAK_WITHIN, slopes[MEMORY + 1];
    int updates = 0, stale = 0;
    for (int steps = 0; steps < MOST_ITERATIONS; steps++) {
        if (stale && !refresh(w)) return SINGULAR;
        stale = 0;
        double gap = w->held ? goal - s->x[s->loaded] : 0;
        find_residual(w);
        find_direction(w, gap);
        memcpy(w->start, s->x, s->n * sizeof *s->x);
        double slope = dot(s->n, w->r, w->d), error = distance(w, slope, precision);
        if (!isfinite(slope)) return NOT_A_NUMBER;
        if (gap != 0) {
            try_length(w, 1);
            s->x[s->loaded] = goal;
            continue;
        }
        if (lower == upper && w->load > 0 && w->age > 1 && s->f[s->loaded] < w->load) return DROPPED;
        if (error <= check_at) {
            double excess = (s->f[s->loaded] - w->load) * (goal == upper ? 1 : -1);
            if (w->held && lower < upper && excess > precision * fabs(w->load)) {
                w->held = w->pairs = w->age = 0;
                continue;
            }
            int broken = body_break(s->body), update = broken || (check_at > 1 && updates++ < MOST_UPDATES);
            if (update) broken += body_update_lagged(s->body);
            if (update) body_evaluate(s->body, s->x, s->f);
            if (!update && error <= 1) return CONVERGED;
            if (broken) steps = updates = w->pairs = w->age = 0, stale = 1; /* breakage is progress */
            check_at = update ? BREAK_WITHIN : 1;
            if (update) continue;
        }

        double move = w->d[s->loaded], longest = INFINITY;
        if (!w->held && move != 0) longest = ((move > 0 ? upper : lower) - s->x[s->loaded]) / move;
        double length = descend(w, slope, longest);
        s->iterations++;
        if (s->after_step) s->after_step(s);
        slopes[w->age++] = slope;
        if (length >= longest) {
            s->x[s->loaded] = goal = move > 0 ? upper : lower;
            w->held = 1;
            w->pairs = 0;
        }
        /* Renew the factor once its steps have cost as much as a new one, if at their rate as many are still to come.
           Short steps alone are no reason: in a tear, points keep switching, and a new factor is soon as wrong. */
        double contraction = w->age > cost ? pow(slope / slopes[w->age - 3], 0.25) : 0;
        stale = s->body->plain || w->age == MEMORY || length < 0.01 || error * pow(contraction, cost) > 1;
        if (stale) steady_contacts(s->body, length < 0.01);
    }
    return NOT_CONVERGED;
}

outcome equilibrate(structure *s, double load, double lower, double upper, double precision) {
    body *b = s->body;
    const int n = s->n;
    memcpy(b->state, b->old, b->point_count * sizeof *b->old);
    memset(b->failed_in, 0, b->point_count * sizeof *b->failed_in);
    b->round = b->contact_share = 0;
    for (int e = 0; e < b->model->element_count; e++) b->memories[e].weakenings = 0;
    body_evaluate(b, s->x, s->f);
    body_update_lagged(b);
    body_evaluate(b, s->x, s->f);
    if (!isfinite(b->work)) return NOT_A_NUMBER;
    if (!s->elastic.ready || b->plain) {
        assemble(s, UNLOADING);
        if (!factorise(s, &s->elastic)) return SINGULAR;
    }
    /* Going on in the same direction, the last tangent predicts best; turning back, the elastic stiffness does. */
    double direction = lower == upper ? lower - s->x[s->loaded] : load - s->f[s->loaded];
    int onward = s->tangent.ready && direction * s->last_direction > 0 && !b->plain;
    static double *memory;
    if (!memory) memory = ZEROS(double, (size_t)(3 + 2 * MEMORY) * n);
    descent w = {.s = s, .by = onward ? &s->tangent : &s->elastic, .held = lower == upper, .load = load,
                 .force_scale = fmax(b->typical_force, 1e-9), .work_scale = fmax(b->work, 1e-18),
                 .first_load = s->f[s->loaded], .first_displacement = s->x[s->loaded],
                 .r = memory, .d = memory + n, .start = memory + 2 * n, .step = memory + 3 * n,
                 .change = memory + (size_t)(3 + MEMORY) * n};
    outcome result = iterate(&w, lower, upper, precision);
    s->last_direction = result == CONVERGED && w.by == &s->tangent ? direction : 0;
    return result;
}

outcome solve_unloading(structure *s, const double *b, double *x, double precision) {
    /* Under the opposite load other cracks are closed. The elastic factor is then left for the way back. */
    const int is_reversed = s->tangent.ready && s->f[s->loaded] * s->elastic_load < 0 && !s->body->plain;
    preconditioner *p = is_reversed ? &s->tangent : &s->elastic;
    const sparse_goal wanted = {.precision = precision};
    fill(s);
    if (!s->body->plain && sparse_iterate(&s->matrix, &p->factor, b, x, wanted)) return CONVERGED;
    count_factor(s, p);
    return (p->ready = sparse_solve_afresh(&s->matrix, &p->factor, b, x, wanted)) ? CONVERGED : SINGULAR;
}

outcome factorise_unloading(structure *s) {
    assemble(s, UNLOADING);
    s->factorisations++;
    return sparse_factorise(&s->matrix, &s->exact) ? CONVERGED : SINGULAR;
}
