/* A growing string of bytes. Start with `= {0}`. A NUL always follows the content. */
#ifndef SEGLCD_BASE_BUFFER_H
#define SEGLCD_BASE_BUFFER_H

#include "base/error.h"

#include <stddef.h>
#include <stdint.h>

typedef struct {
    char *data; /* NULL until something is added */
    size_t length;
    size_t capacity;
} seglcd_buffer_t;

void seglcd_buffer_append(seglcd_buffer_t *buffer, const void *bytes, size_t length);
void seglcd_buffer_add(seglcd_buffer_t *buffer, const char *text);
void seglcd_buffer_printf(seglcd_buffer_t *buffer, const char *format, ...) SEGLCD_PRINTF(2);
void seglcd_buffer_add_utf8(seglcd_buffer_t *buffer, uint32_t code_point);

/* Adds `text` as a JSON string, quotes included. */
void seglcd_buffer_add_quoted(seglcd_buffer_t *buffer, const char *text);

/* Lengthens the buffer by `length` bytes and returns them, for the caller to fill. */
char *seglcd_buffer_extend(seglcd_buffer_t *buffer, size_t length);

/* The content, or "" while there is none. */
const char *seglcd_buffer_text(const seglcd_buffer_t *buffer);

void seglcd_buffer_truncate(seglcd_buffer_t *buffer, size_t length);
void seglcd_buffer_drop_front(seglcd_buffer_t *buffer, size_t length);

/* Releases the memory and leaves an empty buffer. */
void seglcd_buffer_free(seglcd_buffer_t *buffer);

#endif
