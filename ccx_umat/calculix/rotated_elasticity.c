/* CalculiX turns an oriented material's elastic matrix anew at every point. With rectangular axes it is the same
   at all of them, so each thread keeps its last few. CalculiX's own routine still does all the arithmetic. */
#include "adapter.h"

enum { KEPT = 16, ORTHOTROPIC = 9, ANISOTROPIC = 21 };

typedef struct {
    int kind, turned_kind;
    double constants[ANISOTROPIC], axes[7], turned[ANISOTROPIC];
} rotation;

void __real_linel_(int *kind, int *type, double *initial, double *strain, double *stress, double *matrix,
                   double *constants, int *orientation, double *axes, double *place);

void __wrap_linel_(int *kind, int *type, double *initial, double *strain, double *stress, double *matrix,
                   double *constants, int *orientation, double *axes, double *place) {
    static __thread rotation kept[KEPT];
    static __thread int next;
    const double *own = *orientation > 0 ? axes + 7 * (*orientation - 1) : NULL;
    const int is_uniform = own && own[6] > 0 && (*kind == ORTHOTROPIC || *kind == ANISOTROPIC);
    for (rotation *r = kept; is_uniform && r < kept + KEPT; r++)
        if (r->kind == *kind && !memcmp(r->axes, own, sizeof r->axes) &&
            !memcmp(r->constants, constants, *kind * sizeof *constants)) {
            __real_linel_(&r->turned_kind, type, initial, strain, stress, matrix, r->turned, &(int){0}, axes, place);
            return;
        }
    __real_linel_(kind, type, initial, strain, stress, matrix, constants, orientation, axes, place);
    if (!is_uniform || plain_path()) return;
    rotation *r = &kept[next = (next + 1) % KEPT];
    r->kind = *kind;
    r->turned_kind = *type == 2 ? ORTHOTROPIC : ANISOTROPIC;
    memcpy(r->constants, constants, *kind * sizeof *constants);
    memcpy(r->axes, own, sizeof r->axes);
    memcpy(r->turned, matrix, sizeof r->turned);
}
