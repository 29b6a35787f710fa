/* Small things that all our C code uses. */
#ifndef SUPPORT_H
#define SUPPORT_H

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "glare.h"
#include "hooks.h"

/* Stop with a message in CalculiX's form, and its exit status for errors. */
#define FAIL(...) (printf(" *ERROR in glareccx: " __VA_ARGS__), printf("\n"), exit(201))

#define ZEROS(type, count) ((type *)zeros(count, sizeof(type)))

static inline void *zeros(size_t count, size_t size) {
    void *memory = calloc(count ? count : 1, size);
    if (!memory) FAIL("out of memory; use a coarser mesh");
    return memory;
}

#define INLINE static inline __attribute__((always_inline))

INLINE double dot(int n, const double *a, const double *b) {
    double sum = 0;
    if (__builtin_constant_p(n) && n == 8) { /* one value for each node of a brick: add in pairs, as vectors do */
        double half[4];
        for (int i = 0; i < 4; i++) half[i] = a[i] * b[i] + a[i + 4] * b[i + 4];
        return (half[0] + half[2]) + (half[1] + half[3]);
    }
    if (__builtin_constant_p(n)) {
        for (int i = 0; i < n; i++) sum += a[i] * b[i];
        return sum;
    }
#pragma omp simd reduction(+ : sum)
    for (int i = 0; i < n; i++) sum += a[i] * b[i];
    return sum;
}

INLINE void add_scaled(int n, double factor, const double *restrict from, double *restrict to) {
    for (int i = 0; i < n; i++) to[i] += factor * from[i];
}

/* GLARECCX_PLAIN=1 turns every shortcut off: CalculiX's own element routines, and a new factor for each solve. */
static inline int plain_path(void) {
    const char *value = getenv("GLARECCX_PLAIN");
    return value && !strcmp(value, "1");
}

/* CalculiX packs a symmetric 6 x 6 matrix as its upper triangle, column by column. */
static inline int packed(int i, int j) { return i < j ? j * (j + 1) / 2 + i : i * (i + 1) / 2 + j; }

#endif
