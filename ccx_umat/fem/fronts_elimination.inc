/* Factorising a front by dense BLAS. The includer defines `real`, `BLAS` and `LEAST_PIVOT`.
   A large front is cut into tiles, which idle threads take. The cuts depend on its size alone. */

enum { PIVOTS = 128, TILE = 256 };

void BLAS(potrf)(const char *, const int *, real *, const int *, int *);
void BLAS(trsm)(const char *, const char *, const char *, const char *, const int *, const int *, const real *, const real *,
                const int *, real *, const int *);
void BLAS(syrk)(const char *, const char *, const int *, const int *, const real *, const real *, const int *, const real *, real *,
                const int *);
void BLAS(gemm)(const char *, const char *, const int *, const int *, const int *, const real *, const real *, const int *,
                const real *, const int *, const real *, real *, const int *);

static void compare(void *context, int s) {
    fronts *all = context;
    const elimination *plan = all->plan;
    const front *f = &plan->fronts[s];
    const int *from = plan->entry_from + f->entries, *to = plan->entry_to + f->entries, *equation = plan->equation + f->rows;
    real *entries = (real *)all->entries + f->entries;
    int differs = 0;
    for (int k = 0, j = 0; k < f->entry_count; k++) {
        j += to[k] >= (j + 1) * f->height;
        const real value = all->values[from[k]] * all->scale[equation[j]] * all->scale[equation[to[k] - j * f->height]];
        differs |= value != entries[k];
        entries[k] = value;
    }
    all->is_stale[s] |= differs;
}

/* Add the children's updates to the front's columns from `first` to before `end`. `to` starts at the row and the
   column `corner`. */
static void add_updates(const fronts *all, const front *f, int first, int end, int corner, real *to) {
    const elimination *plan = all->plan;
    for (int c = f->child; c >= 0; c = plan->fronts[c].sibling) {
        const front *child = &plan->fronts[c];
        const int size = child->height - child->width, *place = plan->place + child->rows, *run_end = plan->run_end + child->rows;
        for (int j = 0; j < size && place[j] < end; j++) {
            if (place[j] < first) continue;
            const real *restrict from = (const real *)all->updates[c] + (size_t)j * size;
            for (int i = j; i < size; i = run_end[i]) {
                real *restrict run = to + (size_t)(place[j] - corner) * (f->height - corner) + (place[i] - corner);
                for (int k = 0; k < run_end[i] - i; k++) run[k] += from[i + k];
            }
        }
    }
}

/* Set the lower trapezium c, of so many rows and columns, to `kept` c - l l^T. */
static void subtract_square(int rows, int columns, int depth, const real *l, int l_height, real kept, real *c, int c_height) {
    const real minus = -1;
    const int below = rows - columns;
    BLAS(syrk)("L", "N", &columns, &depth, &minus, l, &l_height, &kept, c, &c_height);
    if (below)
        BLAS(gemm)("N", "T", &below, &columns, &depth, &minus, l + columns, &l_height, l, &l_height, &kept, c + columns, &c_height);
}

/* Call the statement that follows with each tile's `first` and `size`, out of those from `from` to before `end`. */
#define EACH_TILE(from, end, step)                                                                                            \
    _Pragma("omp taskloop grainsize(1) if (is_tiled)") for (int first = (from); first < (end); first += (step))              \
        for (int size = (end) - first < (step) ? (end) - first : (step); size; size = 0)

static int factorise_panel(const front *f, real *panel, int is_tiled) {
    const int height = f->height, width = f->width;
    for (int j = 0; j < width; j += PIVOTS) {
        const int pivots = width - j < PIVOTS ? width - j : PIVOTS;
        const real one = 1;
        real *columns = panel + (size_t)j * height;
        int fault;
        BLAS(potrf)("L", &pivots, columns + j, &height, &fault);
        for (int k = 0; k < pivots; k++) fault |= !(columns[(size_t)k * height + j + k] > LEAST_PIVOT);
        if (fault) return 0;
        EACH_TILE(j + pivots, height, 2 * TILE)
            BLAS(trsm)("R", "L", "T", "N", &size, &pivots, &one, columns + j, &height, columns + first, &height);
        EACH_TILE(j + pivots, width, PIVOTS)
            subtract_square(height - first, size, pivots, columns + first, height, 1, panel + (size_t)first * (height + 1), height);
    }
    return 1;
}

static void store_panel(fronts *all, int s, const real *panel, int first, int end) {
    const front *f = &all->plan->fronts[s];
    char *at = all->panels + all->panel_at[s];
    for (int j = 0; j < end; at += group_at(f, j).bytes, j += GROUP)
        if (j >= first) store_group(f, j, panel, (group_head *)at);
}

static void eliminate(void *context, int s) {
    fronts *all = context;
    const elimination *plan = all->plan;
    const front *f = &plan->fronts[s];
    if (!all->is_stale[s] || __atomic_load_n(&all->has_failed, __ATOMIC_RELAXED)) return;
    const int height = f->height, width = f->width, rest = height - width, is_tiled = height > TILE && !f->is_branch;
    real *panel = ZEROS(real, (size_t)height * width);
    for (int k = f->entries; k < f->entries + f->entry_count; k++) panel[plan->entry_to[k]] = ((real *)all->entries)[k];
    EACH_TILE(0, width, PIVOTS) add_updates(all, f, first, first + size, 0, panel);
    if (factorise_panel(f, panel, is_tiled)) {
        if (!all->updates[s]) all->updates[s] = unset((size_t)rest * rest * sizeof(real));
        real *update = all->updates[s];
        EACH_TILE(0, rest, TILE) {
            subtract_square(rest - first, size, width, panel + width + first, height, 0, update + (size_t)first * (rest + 1), rest);
            add_updates(all, f, width + first, width + first + size, width, update);
        }
        EACH_TILE(0, width, PIVOTS) store_panel(all, s, panel, first, first + size);
    } else {
        __atomic_store_n(&all->has_failed, 1, __ATOMIC_RELAXED);
    }
    free(panel);
    for (int c = f->child; c >= 0; c = plan->fronts[c].sibling) {
        if (plan->fronts[c].keeps_update) continue;
        free(all->updates[c]);
        all->updates[c] = NULL;
    }
}
