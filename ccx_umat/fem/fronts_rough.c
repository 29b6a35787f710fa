/* A factor that only has to precondition. Single precision halves the time to make it. Substitution is bound by memory
   traffic, so it is four times as fast on integers of 16 bits as on doubles. */
#include "fronts.h"

typedef float real;
#define BLAS(name) s##name##_

/* The scaled diagonal is about 1, so a smaller pivot is mostly round-off. */
#define LEAST_PIVOT 1e-3f

#include "fronts_vector.inc"

typedef int32_t words __attribute__((vector_size(4 * LANES), aligned(4), may_alias));
typedef uint32_t bits __attribute__((vector_size(4 * LANES), aligned(4), may_alias));

/* A word holds two columns. As it stands it is the first, whose low half is noise. Shifted, it is the second. */
typedef struct {
    words pair[GROUP / 2];
} chunk;

INLINE real unit_of(real largest) { return fmaxf(largest, 1e-20f) / (32760 * 65536.0f); }

INLINE void pack(const lanes column[GROUP], chunk *to) {
    for (int k = 0; k < GROUP / 2; k++) { /* adding 32768.5 rounds, where converting alone would cut towards zero */
        const words low = __builtin_convertvector(column[2 * k + 1] * (1.0f / 65536) + 32768.5f, words) - 32768;
        const lanes rest = column[2 * k] - __builtin_convertvector(low, lanes);
        to->pair[k] = (__builtin_convertvector(rest * (1.0f / 65536) + 32768.5f, words) - 32768) * 65536 + low;
    }
}

INLINE void unpack(const chunk *from, lanes column[GROUP]) {
    for (int k = 0; k < GROUP / 2; k++) {
        column[2 * k] = __builtin_convertvector(from->pair[k], lanes);
        column[2 * k + 1] = __builtin_convertvector((words)((bits)from->pair[k] << 16), lanes);
    }
}

#include "fronts_substitution.inc"
#include "fronts_elimination.inc"

const front_arithmetic rough_arithmetic = {sizeof(real), panel_bytes, compare, eliminate, forward, backward};
