#include "support.h"

#include <malloc.h>
#include <stdarg.h>
#include <sys/mman.h>

void fail(const char *format, ...) {
    char message[2000];
    va_list values;
    va_start(values, format);
    vsnprintf(message, sizeof message, format, values);
    va_end(values);
    report_failure(message);
}

__attribute__((weak)) void report_failure(const char *message) {
    fprintf(stderr, "%s\n", message);
    exit(EXIT_FAILURE);
}

/* A block that is freed at once stays in the heap, with its advice, and costs nothing until it is used. */
void keep_memory(size_t bytes) {
    mallopt(M_ARENA_MAX, 1);
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, -1);
    void *volatile block = malloc(bytes);
    const uintptr_t page = 2 << 20, from = ((uintptr_t)block + page - 1) & -page, to = ((uintptr_t)block + bytes) & -page;
    if (block && from < to) madvise((void *)from, to - from, MADV_HUGEPAGE);
    free(block);
}
