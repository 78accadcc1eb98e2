#include "base/text.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_COMPARED = 48 };

static int lower(char c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

bool seglcd_text_starts(const char *text, const char *prefix)
{
    for (; *prefix != '\0'; text++, prefix++) {
        if (lower(*text) != lower(*prefix)) {
            return false;
        }
    }
    return true;
}

bool seglcd_text_same(const char *a, const char *b)
{
    return seglcd_text_starts(a, b) && a[strlen(b)] == '\0';
}

bool seglcd_text_ends(const char *text, const char *suffix)
{
    size_t length = strlen(text);
    size_t tail = strlen(suffix);

    return length >= tail && seglcd_text_same(text + length - tail, suffix);
}

int seglcd_text_index(const char *word, const char *const *list)
{
    for (int i = 0; list[i] != NULL; i++) {
        if (seglcd_text_same(word, list[i])) {
            return i;
        }
    }
    return -1;
}

void seglcd_text_add_list(seglcd_buffer_t *out, const char *const *list)
{
    for (size_t i = 0; list[i] != NULL; i++) {
        seglcd_buffer_add(out, i == 0 ? "" : list[i + 1] == NULL ? " or " : ", ");
        seglcd_buffer_add(out, list[i]);
    }
}

void seglcd_text_copy(char *out, size_t size, const char *text)
{
    size_t length = strnlen(text, size - 1);

    while (length > 0 && ((unsigned char)text[length] & 0xC0) == 0x80) {
        length--;
    }
    memmove(out, text, length);
    out[length] = '\0';
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Insertions, deletions, replacements and swaps of neighbours. */
static size_t edit_distance(const char *a, const char *b)
{
    size_t rows = strnlen(a, LONGEST_COMPARED);
    size_t columns = strnlen(b, LONGEST_COMPARED);
    uint8_t cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];

    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            size_t best = i + j;
            if (i > 0 && j > 0) {
                best = least(cost[i - 1][j], cost[i][j - 1]) + 1;
                best = least(best,
                             cost[i - 1][j - 1] + (lower(a[i - 1]) != lower(b[j - 1]) ? 1UL : 0UL));
            }
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                best = least(best, cost[i - 2][j - 2] + 1UL);
            }
            cost[i][j] = (uint8_t)best;
        }
    }
    return cost[rows][columns];
}

void seglcd_nearest_offer(seglcd_nearest_t *nearest, const char *candidate)
{
    size_t distance = edit_distance(nearest->word, candidate);

    if (nearest->best == NULL || distance < nearest->distance) {
        nearest->best = candidate;
        nearest->distance = distance;
    }
}

bool seglcd_nearest_is_close(const seglcd_nearest_t *nearest)
{
    return nearest->best != NULL && nearest->distance <= 1 + strlen(nearest->word) / 4;
}

/* strtod() alone would also take "nan", "inf" and hex. */
static const char *read_decimal(const char *text, double *value)
{
    char *end = NULL;

    *value = strtod(text, &end);
    size_t length = (size_t)(end - text);
    return length > 0 && strspn(text, "0123456789+-.eE") >= length && isfinite(*value) ? end : NULL;
}

bool seglcd_text_number(const char *text, double *value)
{
    const char *end = read_decimal(text, value);

    return end != NULL && *end == '\0';
}

bool seglcd_text_duration(const char *text, int64_t *ns, seglcd_error_t *error)
{
    static const char *const units[] = {"s", "ms", "us", "\u00B5s", "\u03BCs", NULL};
    static const double unit_ns[] = {1e9, 1e6, 1e3, 1e3, 1e3};
    const double year_ns = 366 * 86400e9;
    double value = 0;
    const char *rest = read_decimal(text, &value);
    int unit = rest == NULL ? -1 : seglcd_text_index(rest + strspn(rest, " \t"), units);

    if (unit < 0) {
        return SEGLCD_FAIL(error,
                           "\"%.40s\" is not a duration. Write a number and us, ms or s, as in "
                           "10ms or 1.5s",
                           text);
    }
    if (value < 0 || value * unit_ns[unit] > year_ns) {
        return SEGLCD_FAIL(error, "%.40s is out of range. A duration is from 0s to a year", text);
    }
    *ns = llround(value * unit_ns[unit]);
    return true;
}

void seglcd_text_add_duration(seglcd_buffer_t *out, int64_t ns)
{
    int digits = ns >= 1000000000 ? 9 : ns >= 1000000 || ns == 0 ? 6 : 3;
    int64_t unit_ns = digits == 9 ? 1000000000 : digits == 6 ? 1000000 : 1000;
    const char *unit = digits == 9 ? "s" : digits == 6 ? "ms" : "us";
    int64_t fraction = ns % unit_ns;

    seglcd_buffer_printf(out, "%" PRId64, ns / unit_ns);
    if (fraction != 0) {
        for (; fraction % 10 == 0; fraction /= 10) {
            digits--;
        }
        seglcd_buffer_printf(out, ".%0*" PRId64, digits, fraction);
    }
    seglcd_buffer_add(out, unit);
}
