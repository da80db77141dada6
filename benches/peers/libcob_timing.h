/* What the programs that time libcob share. */
#ifndef LIBCOB_TIMING_H
#define LIBCOB_TIMING_H

#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include <libcob.h>

/* Starts libcob inside a module with the default point, separator and currency. */
static inline void start_libcob(void)
{
    static cob_module *module;
    cob_global *global;

    cob_init(0, NULL);
    cob_module_global_enter(&module, &global, 0, 0, NULL);
    module->decimal_point = '.';
    module->numeric_separator = ',';
    module->currency_symbol = '$';
}

static inline long long cpu_nanoseconds(void)
{
    struct timespec now;

    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return now.tv_sec * 1000000000LL + now.tv_nsec;
}

/* Reads `count` records of `width` bytes from standard input, or exits. */
static inline unsigned char *read_records(size_t count, size_t width)
{
    unsigned char *records = calloc(count, width);

    if (records == NULL || fread(records, width, count, stdin) != count) {
        fprintf(stderr, "cannot read %zu records of %zu bytes\n", count, width);
        exit(EXIT_FAILURE);
    }
    return records;
}

#endif
