/* A message for the user, handed back to whoever decides where it goes. */
#ifndef SEGLCD_BASE_ERROR_H
#define SEGLCD_BASE_ERROR_H

#include <stdbool.h>

#ifdef __GNUC__
#define SEGLCD_PRINTF(format_index)                                                                \
    __attribute__((format(printf, format_index, (format_index) + 1)))
#else
#define SEGLCD_PRINTF(format_index)
#endif

/* One line of UTF-8 that names the place, the cause and the remedy. */
typedef struct {
    char text[1024];
} seglcd_error_t;

/* Writes the message. Control characters become spaces. The arguments may include `error->text`,
 * to put a place in front of it. */
void seglcd_error_set(seglcd_error_t *error, const char *format, ...) SEGLCD_PRINTF(2);

/* For `return SEGLCD_FAIL(error, ...)` in a function that returns false on failure. */
#define SEGLCD_FAIL(...) (seglcd_error_set(__VA_ARGS__), false)

#endif
