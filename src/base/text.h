/* Words and numbers as people type them. Nothing here depends on the locale's letters. */
#ifndef SEGLCD_BASE_TEXT_H
#define SEGLCD_BASE_TEXT_H

#include "base/buffer.h"

#include <stdbool.h>
#include <stdint.h>

/* Equality, and a prefix or suffix, ignoring the case of ASCII letters. */
bool seglcd_text_same(const char *a, const char *b);
bool seglcd_text_starts(const char *text, const char *prefix);
bool seglcd_text_ends(const char *text, const char *suffix);

/* The index of `word` in a NULL-terminated list, ignoring case, or -1. */
int seglcd_text_index(const char *word, const char *const *list);

/* Adds a NULL-terminated list as "a, b or c". */
void seglcd_text_add_list(seglcd_buffer_t *out, const char *const *list);

/* Copies as much of `text` as fits in `size` bytes, never half a UTF-8 character. */
void seglcd_text_copy(char *out, size_t size, const char *text);

/* Finds what a mistyped word was meant to be. Set `word`, offer each candidate, read `best`. */
typedef struct {
    const char *word;
    const char *best; /* NULL until something is offered */
    size_t distance;
} seglcd_nearest_t;

void seglcd_nearest_offer(seglcd_nearest_t *nearest, const char *candidate);

/* Whether `best` is near enough to be a slip of the hand. */
bool seglcd_nearest_is_close(const seglcd_nearest_t *nearest);

/* The whole of `text` as a finite decimal number. */
bool seglcd_text_number(const char *text, double *value);

/* "10ms", "1.5 s" or "250us", from nothing up to a year. */
bool seglcd_text_duration(const char *text, int64_t *ns, seglcd_error_t *error);

/* Adds a duration in a form that reads back exactly, such as "12.5ms". */
void seglcd_text_add_duration(seglcd_buffer_t *out, int64_t ns);

#endif
