/* Arrays that the first start of a run writes into a file, and that its later starts map. */
#ifndef STORE_H
#define STORE_H

#include "support.h"

typedef struct {
    int file;
    char *mapped; /* NULL while writing */
    size_t at;
    int failed;
} store;

/* It is for reading if the file holds a whole store, and else for writing. */
store store_open(int file);

/* Write the array and return it, or return the one that was written in its place. So one function does both. */
void *store_pass(store *s, const void *array, size_t bytes);

#define STORE_ARRAY(s, array, count) ((array) = store_pass(s, array, (size_t)(count) * sizeof *(array)))
#define STORE_VALUE(s, value) memmove(&(value), store_pass(s, &(value), sizeof(value)), sizeof(value))

/* Mark the file as whole. It is only a saving, so a failure to write it is no error. */
void store_close(store *s);

#endif
