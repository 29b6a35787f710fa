/* The threads' ways through the tree of fronts. */
#include "elimination.h"

/* Whoever finishes a front's last child goes on to that front. */
void elimination_ascend(const elimination *plan, int in_threads, front_visitor *visit, void *context) {
    int *waiting = ZEROS(int, plan->count);
    for (int s = 0; s < plan->count; s++)
        if (plan->fronts[s].parent >= 0) waiting[plan->fronts[s].parent]++;
#pragma omp parallel for schedule(dynamic) if (in_threads && elimination_is_large(plan))
    for (int b = 0; b < plan->branch_count; b++) {
        int s = plan->branches[b];
        for (int below = plan->fronts[s].lowest; below <= s; below++) visit(context, below);
        while ((s = plan->fronts[s].parent) >= 0 && !__atomic_sub_fetch(&waiting[s], 1, __ATOMIC_ACQ_REL)) visit(context, s);
    }
    free(waiting);
}

static void descend(const elimination *plan, int s, front_visitor *visit, void *context) {
    const front *f = &plan->fronts[s];
    for (int below = s; below >= (f->is_branch ? f->lowest : s); below--) visit(context, below);
    for (int c = f->is_branch ? -1 : f->child; c >= 0; c = plan->fronts[c].sibling) {
#pragma omp task
        descend(plan, c, visit, context);
    }
}

void elimination_descend(const elimination *plan, front_visitor *visit, void *context) {
    if (!elimination_is_large(plan)) {
        for (int s = plan->count - 1; s >= 0; s--) visit(context, s);
        return;
    }
#pragma omp parallel
#pragma omp single nowait
    for (int s = plan->count - 1; s >= 0; s = plan->fronts[s].lowest - 1) descend(plan, s, visit, context);
}
