#include "fronts.h"

typedef double real;
#define BLAS(name) d##name##_
#define LEAST_PIVOT 0

#include "fronts_vector.inc"

typedef struct {
    lanes column[GROUP];
} chunk;

INLINE real unit_of(real largest __attribute__((unused))) { return 1; }

INLINE void pack(const lanes column[GROUP], chunk *to) { memcpy(to, column, sizeof *to); }

INLINE void unpack(const chunk *from, lanes column[GROUP]) {
    for (int k = 0; k < GROUP; k++) column[k] = from->column[k];
}

#include "fronts_substitution.inc"
#include "fronts_elimination.inc"

const front_arithmetic exact_arithmetic = {sizeof(real), panel_bytes, compare, eliminate, forward, backward};
