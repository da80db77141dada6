/* Times libcob's NUMVAL or TEST-NUMVAL on the fixed-width fields of standard input.
 *
 * Prints the two times, then each answer as a line: a whole number of 10^-18ths.
 */
#include <string.h>

#include "libcob_timing.h"

typedef cob_field *(*function)(cob_field *);

static const cob_field_attr text = {COB_TYPE_ALPHANUMERIC, 0, 0, 0, NULL};
static const cob_field_attr fixed_point = {
    COB_TYPE_NUMERIC_DISPLAY, 36, 18,
    COB_FLAG_HAVE_SIGN | COB_FLAG_SIGN_SEPARATE | COB_FLAG_SIGN_LEADING, NULL};

static cob_field *nothing(cob_field *field)
{
    return field;
}

/* `call` is volatile so that the empty loop is not compiled away. */
static long long time_calls(volatile function call, unsigned char *records, size_t count,
                            size_t width)
{
    long long start = cpu_nanoseconds();

    for (size_t i = 0; i < count; i++) {
        cob_field field = {width, records + i * width, &text};
        call(&field);
    }
    return cpu_nanoseconds() - start;
}

int main(int argc, char **argv)
{
    if (argc != 4) {
        fprintf(stderr, "usage: %s numval|test-numval COUNT WIDTH\n", argv[0]);
        return EXIT_FAILURE;
    }
    function call = strcmp(argv[1], "numval") == 0 ? cob_intr_numval : cob_intr_test_numval;
    size_t count = strtoul(argv[2], NULL, 10);
    size_t width = strtoul(argv[3], NULL, 10);
    unsigned char *records = read_records(count, width);

    start_libcob();
    long long total = time_calls(call, records, count, width);
    printf("%lld %lld\n", total, time_calls(nothing, records, count, width));

    for (size_t i = 0; i < count; i++) {
        unsigned char digits[37];
        cob_field field = {width, records + i * width, &text};
        cob_field answer = {sizeof digits, digits, &fixed_point};
        cob_move(call(&field), &answer);
        printf("%.*s\n", (int)sizeof digits, digits);
    }
    free(records);
    return EXIT_SUCCESS;
}
