#include "law_names.h"

#include <ctype.h>

#include "support.h"

enum { NAME_SIZE = 32, LIST_SIZE = 1000 };

static size_t name_in_capitals(int law, char name[NAME_SIZE]) {
    glare_law_name(law, name);
    for (char *letter = name; *letter; letter++) *letter = toupper(*letter);
    return strlen(name);
}

int law_named(const char *material) {
    const char *rest = material + 4 + (material[4] == '_');
    int found = -1;
    size_t longest = 0;
    for (int law = 0; law < glare_law_count(); law++) {
        char name[NAME_SIZE];
        const size_t length = name_in_capitals(law, name);
        if (length > longest && !strncmp(rest, name, length)) found = law, longest = length;
    }
    return found;
}

const char *law_prefixes(void) {
    static __thread char list[LIST_SIZE];
    const int last = glare_law_count() - 1;
    for (int law = 0, at = 0; law <= last && at < LIST_SIZE; law++) {
        char name[NAME_SIZE];
        name_in_capitals(law, name);
        at += snprintf(list + at, LIST_SIZE - at, "%sUSER%s", law == 0 ? "" : law < last ? ", " : " or ", name);
    }
    return list;
}

/* The same as a Fortran string, for CalculiX's own message; see patches.toml. */
void glare_law_prefixes_(char *text, size_t length) {
    const char *list = law_prefixes();
    memset(text, ' ', length);
    memcpy(text, list, strnlen(list, length));
}
