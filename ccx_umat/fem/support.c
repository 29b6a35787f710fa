#include "support.h"

#include <stdarg.h>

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
