/* A panel is stored in groups of columns, and a group in chunks of rows, so that a sweep reads it as one stream. */
enum { GROUP = 4 };

typedef real lanes __attribute__((vector_size(LANES * sizeof(real)), aligned(sizeof(real)), may_alias));

/* It comes before the group's chunks. `triangle` has the inverses on its diagonal. A chunk counts in `unit`. */
typedef struct {
    real triangle[GROUP][GROUP], unit[GROUP], padding[GROUP];
} group_head;
