/* Small things that all our C code uses. */
#ifndef SUPPORT_H
#define SUPPORT_H

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "glare.h"

/* Stop the process, with a message made as by printf. */
_Noreturn void fail(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* How `fail` ends. A host program may define its own; else the message goes to stderr. */
_Noreturn void report_failure(const char *message);

#define ZEROS(type, count) ((type *)zeros(count, sizeof(type)))

static inline void *zeros(size_t count, size_t size) {
    void *memory = calloc(count ? count : 1, size);
    if (!memory) fail("out of memory; use a coarser mesh");
    return memory;
}

/* Memory that is written before it is read. */
static inline void *unset(size_t bytes) {
    void *memory = aligned_alloc(64, bytes / 64 * 64 + 64);
    if (!memory) fail("out of memory; use a coarser mesh");
    return memory;
}

/* Keep freed memory, which would else be faulted in again and again, and ask for the next `bytes` in huge pages. */
void keep_memory(size_t bytes);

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

#endif
