/* Allocation that cannot return NULL. Every input is bounded (limits.h), so running out of
 * memory is the machine's fault: it ends the process with a message and status 2. */
#ifndef SEGLCD_BASE_MEMORY_H
#define SEGLCD_BASE_MEMORY_H

#include <stddef.h>

#define SEGLCD_COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* Zeroed memory for `count` items. Release it with free(). */
void *seglcd_alloc(size_t count, size_t size);

/* Returns `items`, moved if need be, with room for `needed` of them. New room is not zeroed. */
void *seglcd_grow(void *items, size_t *capacity, size_t needed, size_t size);

char *seglcd_strdup(const char *text);
char *seglcd_strndup(const char *text, size_t length);

#endif
