/* The plan of a multifrontal Cholesky factorisation: a tree of dense fronts, and how threads walk it.

   A front has `height` rows. Its first `width` columns are its panel of the factor, and the square that is left is its
   update, which its parent adds up. No sum depends on which thread comes first, so any number gives the same digits. */
#ifndef ELIMINATION_H
#define ELIMINATION_H

#include "pattern.h"
#include "store.h"

enum { LANES = 8 };

typedef struct {
    int first, width, height; /* `first`: its first column's place in the order */
    int parent, child, sibling; /* or -1. Children come before their parent */
    int lowest;                 /* the first front of its subtree */
    int rows;                   /* where its rows begin, in `equation`, `place`, `run_end` and a vector of all fronts */
    int entries, entry_count;   /* likewise, in `entry_from` and `entry_to` */
    int keeps_update;           /* that is worth its memory, as its subtree is then spared while it stays the same */
    int is_branch;              /* one thread takes its whole subtree */
} front;

typedef struct {
    int n, count, row_count, entry_count, branch_count;
    double factor_entries, operations;
    front *fronts;
    int *order;
    int *equation; /* of each row */
    int *place;   /* for each row of an update, its row in the parent */
    int *run_end; /* and the row of the update before which such places follow one another */
    int *entry_from, *entry_to; /* for each of the matrix's values: its index there, and in its front's panel */
    int *branches; /* those with the longest way to the root first */
} elimination;

/* A matrix's values are its diagonal, and then the entries of the pattern. */
elimination elimination_of(const lower_pattern *pattern);
void elimination_pass(store *s, elimination *plan);
void elimination_free(elimination *plan);

/* Whether a second thread pays. */
static inline int elimination_is_large(const elimination *plan) { return plan->factor_entries > 4e5; }

typedef void front_visitor(void *context, int front);

/* Visit each front after its children, or before them. */
void elimination_ascend(const elimination *plan, int in_threads, front_visitor *visit, void *context);
void elimination_descend(const elimination *plan, front_visitor *visit, void *context);

#endif
