/* cmocka, with the headers that it needs first, and a few more assertions. */
#ifndef SEGLCD_TESTS_CHECK_H
#define SEGLCD_TESTS_CHECK_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

/* Opens a test that has no fixture. */
#define TEST(name) static void name(void **state __attribute__((unused)))

/* Like assert_true(), but the static analyser can see that it does not return. */
#define REQUIRE(condition)                                                                         \
    ((condition) ? (void)0 : (mock_assert(0, #condition, __FILE__, __LINE__), abort()))

static inline void assert_near(double actual, double expected, double tolerance)
{
    if (!(fabs(actual - expected) <= tolerance)) {
        fail_msg("%.6f is not within %g of %.6f", actual, tolerance, expected);
    }
}

static inline void assert_contains(const char *text, const char *part)
{
    if (strstr(text, part) == NULL) {
        fail_msg("\"%s\" does not contain \"%s\"", text, part);
    }
}

/* A seeded number below `bound`, the same on every machine. */
static inline uint32_t random_below(uint32_t *seed, uint32_t bound)
{
    *seed = *seed * 1664525U + 1013904223U;
    return (*seed >> 8) % bound;
}

#endif
