#include "store.h"

#include <signal.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

/* The file begins with its own length, which is written last. */
enum { ALIGNMENT = 64 };

store store_open(int file) {
    store s = {.file = file, .at = ALIGNMENT};
    struct stat facts;
    size_t length;
    if (fstat(file, &facts) || pread(file, &length, sizeof length, 0) != sizeof length || length != (size_t)facts.st_size) return s;
    void *mapped = mmap(NULL, length, PROT_READ | PROT_WRITE, MAP_PRIVATE, file, 0);
    s.mapped = mapped == MAP_FAILED ? NULL : mapped;
    return s;
}

void *store_pass(store *s, const void *array, size_t bytes) {
    const size_t at = s->at;
    s->at += (bytes + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (s->mapped) return s->mapped + at;
    signal(SIGXFSZ, SIG_IGN); /* a limit on the size of files must not end the process */
    s->failed = s->failed || pwrite(s->file, array, bytes, at) != (ssize_t)bytes;
    return (void *)array;
}

void store_close(store *s) {
    if (s->mapped) return;
    if (!s->failed && !ftruncate(s->file, s->at) && pwrite(s->file, &s->at, sizeof s->at, 0) == sizeof s->at) return;
    s->failed = ftruncate(s->file, 0); /* a full disk needs the room for the checkpoint */
}
