/* Storing a panel, and solving with it. The includer defines `real`, `chunk`, `unit_of`, `pack` and `unpack`. */

/* So many bytes are asked for before they are read. */
enum { AHEAD = 1024 };

/* The group of columns that starts at j. Its chunks run from the one with the first row below its triangle. */
typedef struct {
    int columns, first_chunk, chunks;
    size_t bytes;
} group_shape;

INLINE group_shape group_at(const front *f, int j) {
    const int columns = f->width - j < GROUP ? f->width - j : GROUP, first = (j + columns) / LANES;
    const int chunks = (f->height + LANES - 1) / LANES - first;
    return (group_shape){columns, first, chunks, sizeof(group_head) + chunks * sizeof(chunk)};
}

static size_t panel_bytes(const front *f) {
    size_t bytes = 0;
    for (int j = 0; j < f->width; j += GROUP) bytes += group_at(f, j).bytes;
    return bytes;
}

static void store_group(const front *f, int j, const real *panel, group_head *head) {
    const group_shape g = group_at(f, j);
    const int top = j + g.columns, height = f->height;
    const real *column[GROUP];
    real scale[GROUP] = {0};
    memset(head, 0, sizeof *head);
    for (int k = 0; k < GROUP; k++) column[k] = panel + (size_t)(j + (k < g.columns ? k : 0)) * height;
    for (int k = 0; k < g.columns; k++) {
        real largest = 0;
#pragma omp simd reduction(max : largest)
        for (int i = top; i < height; i++) {
            const real size = column[k][i] < 0 ? -column[k][i] : column[k][i];
            largest = size > largest ? size : largest;
        }
        scale[k] = 1 / (head->unit[k] = unit_of(largest));
        for (int i = k; i < g.columns; i++) head->triangle[k][i] = i == k ? 1 / column[k][j + i] : column[k][j + i];
    }
    for (int c = 0; c < g.chunks; c++) {
        const int row = (g.first_chunk + c) * LANES;
        lanes part[GROUP];
        for (int k = 0; k < GROUP; k++) {
            if (row >= top && row + LANES <= height) part[k] = *(const lanes *)(column[k] + row);
            else for (int i = 0; i < LANES; i++) part[k][i] = row + i >= top && row + i < height ? column[k][row + i] : 0;
            part[k] *= scale[k];
        }
        pack(part, (chunk *)(head + 1) + c);
    }
}

static void forward(void *context, int s) {
    const fronts *all = context;
    const elimination *plan = all->plan;
    const front *f = &plan->fronts[s];
    const int *equation = plan->equation + f->rows;
    real *v = (real *)all->vectors + f->rows;
    for (int j = 0; j < f->width; j++) v[j] = all->b[equation[j]] * all->scale[equation[j]];
    memset(v + f->width, 0, ((f->height + LANES - 1) / LANES * LANES - f->width) * sizeof *v);
    for (int c = f->child; c >= 0; c = plan->fronts[c].sibling) {
        const front *child = &plan->fronts[c];
        const real *from = (real *)all->vectors + child->rows + child->width;
        for (int i = 0; i < child->height - child->width; i++) v[plan->place[child->rows + i]] += from[i];
    }
    const char *at = all->panels + all->panel_at[s];
    for (int j = 0; j < f->width; j += GROUP) {
        const group_shape g = group_at(f, j);
        const group_head *head = (const group_head *)at;
        real y[GROUP];
        for (int k = 0; k < GROUP; k++) y[k] = k < g.columns ? v[j + k] : 0;
        for (int k = 0; k < GROUP; k++) {
            y[k] *= head->triangle[k][k];
            for (int i = k + 1; i < GROUP; i++) y[i] -= head->triangle[k][i] * y[k];
        }
        const real p = y[0] * head->unit[0], q = y[1] * head->unit[1], r = y[2] * head->unit[2], t = y[3] * head->unit[3];
        const chunk *part = (const chunk *)(head + 1);
        lanes *below = (lanes *)v + g.first_chunk, column[GROUP];
        for (int c = 0; c < g.chunks; c++) {
            __builtin_prefetch((const char *)(part + c) + AHEAD);
            unpack(part + c, column);
            below[c] -= (column[0] * p + column[1] * q) + (column[2] * r + column[3] * t);
        }
        for (int k = 0; k < g.columns; k++) v[j + k] = y[k];
        at += g.bytes;
    }
}

static void backward(void *context, int s) {
    const fronts *all = context;
    const elimination *plan = all->plan;
    const front *f = &plan->fronts[s];
    real *v = (real *)all->vectors + f->rows;
    const real *above = (real *)all->vectors + (f->parent < 0 ? 0 : plan->fronts[f->parent].rows);
    for (int i = 0; i < f->height - f->width; i++) v[f->width + i] = above[plan->place[f->rows + i]];
    const char *at = all->panels + all->panel_at[s + 1];
    for (int j = (f->width - 1) / GROUP * GROUP; j >= 0; j -= GROUP) {
        const group_shape g = group_at(f, j);
        const group_head *head = (const group_head *)(at -= g.bytes);
        const chunk *part = (const chunk *)(head + 1);
        const lanes *below = (lanes *)v + g.first_chunk;
        lanes sum[GROUP] = {{0}}, column[GROUP];
        for (int c = g.chunks - 1; c >= 0; c--) {
            __builtin_prefetch((const char *)(part + c) - AHEAD);
            unpack(part + c, column);
            for (int k = 0; k < GROUP; k++) sum[k] += column[k] * below[c];
        }
        real y[GROUP];
        for (int k = GROUP - 1; k >= 0; k--) {
            const lanes u = sum[k];
            const real total = ((u[0] + u[4]) + (u[2] + u[6])) + ((u[1] + u[5]) + (u[3] + u[7]));
            y[k] = (k < g.columns ? v[j + k] : 0) - head->unit[k] * total;
            for (int i = GROUP - 1; i > k; i--) y[k] -= head->triangle[k][i] * y[i];
            y[k] *= head->triangle[k][k];
        }
        for (int k = 0; k < g.columns; k++) v[j + k] = y[k];
    }
    const int *equation = plan->equation + f->rows;
    for (int j = 0; j < f->width; j++) all->x[equation[j]] = v[j] * all->scale[equation[j]];
}
