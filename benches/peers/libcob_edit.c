/* Times libcob's MOVE of DISPLAY numbers to edited items, a line of items at a time.
 *
 * Each record of standard input has a sign and digits for each item. Prints the two times, then
 * the edited lines with nothing between them.
 */
#include <string.h>

#include "libcob_timing.h"

enum { MOST_ITEMS = 16, LONGEST_PICTURE = 63 };

struct item {
    cob_pic_symbol picture[LONGEST_PICTURE + 1];
    cob_field_attr source, target;
    size_t source_size, target_size;
};

struct line {
    struct item items[MOST_ITEMS];
    size_t count, source_size, target_size;
};

typedef void (*function)(cob_field *, cob_field *);

static void nothing(cob_field *source, cob_field *target)
{
    (void)source;
    (void)target;
}

/* Describes an item as cobc does. `picture` has no repeat counts, and no DB. */
static void add_item(struct line *line, const char *picture, unsigned short digits, short scale)
{
    struct item *item = &line->items[line->count++];
    cob_pic_symbol *run = item->picture;
    unsigned short sign = strpbrk(picture, "+-C") ? COB_FLAG_HAVE_SIGN : 0;

    for (const char *symbol = picture; *symbol != '\0' && *symbol != 'R'; symbol++) {
        if (run->times_repeated > 0 && run->symbol != *symbol) {
            run++;
        }
        run->symbol = *symbol;
        run->times_repeated++;
    }
    item->source = (cob_field_attr){
        COB_TYPE_NUMERIC_DISPLAY, digits, scale,
        COB_FLAG_HAVE_SIGN | COB_FLAG_SIGN_SEPARATE | COB_FLAG_SIGN_LEADING, NULL};
    item->target = (cob_field_attr){COB_TYPE_NUMERIC_EDITED, digits, scale, sign, item->picture};
    item->source_size = digits + 1U;
    item->target_size = strlen(picture);
    line->source_size += item->source_size;
    line->target_size += item->target_size;
}

/* `call` is volatile so that the empty loop is not compiled away. */
static long long time_moves(volatile function call, const struct line *line, size_t lines,
                            unsigned char *from, unsigned char *to)
{
    long long start = cpu_nanoseconds();

    for (size_t i = 0; i < lines; i++) {
        for (const struct item *item = line->items; item < line->items + line->count; item++) {
            cob_field source = {item->source_size, from, &item->source};
            cob_field target = {item->target_size, to, &item->target};
            call(&source, &target);
            from += item->source_size;
            to += item->target_size;
        }
    }
    return cpu_nanoseconds() - start;
}

int main(int argc, char **argv)
{
    static struct line line;

    if (argc < 5 || argc > 2 + 3 * MOST_ITEMS || argc % 3 != 2) {
        fprintf(stderr, "usage: %s LINES (PICTURE DIGITS SCALE)...\n", argv[0]);
        return EXIT_FAILURE;
    }
    for (int i = 2; i < argc; i += 3) {
        if (strlen(argv[i]) > LONGEST_PICTURE) {
            fprintf(stderr, "%s is too long\n", argv[i]);
            return EXIT_FAILURE;
        }
        add_item(&line, argv[i], (unsigned short)strtoul(argv[i + 1], NULL, 10),
                 (short)strtol(argv[i + 2], NULL, 10));
    }
    size_t lines = strtoul(argv[1], NULL, 10);
    unsigned char *records = read_records(lines, line.source_size);
    unsigned char *report = malloc(lines * line.target_size);
    if (report == NULL) {
        perror("report");
        free(records);
        return EXIT_FAILURE;
    }
    /* Touching the pages now keeps their faults out of the timing. */
    memset(report, '?', lines * line.target_size);

    start_libcob();
    long long total = time_moves(cob_move, &line, lines, records, report);
    printf("%lld %lld\n", total, time_moves(nothing, &line, lines, records, report));
    fwrite(report, line.target_size, lines, stdout);
    free(report);
    free(records);
    return EXIT_SUCCESS;
}
