/* Text as editors and spreadsheets save it, turned into UTF-8. */
#ifndef SEGLCD_BASE_ENCODING_H
#define SEGLCD_BASE_ENCODING_H

#include "base/buffer.h"

typedef enum {
    SEGLCD_BYTES, /* UTF-8, or Windows-1252 where it is not valid as that */
    SEGLCD_UTF16_LE,
    SEGLCD_UTF16_BE,
    SEGLCD_UTF32_LE,
    SEGLCD_UTF32_BE,
} seglcd_encoding_t;

/* Tells the encoding from a file's first bytes, and the length of its byte-order mark. */
seglcd_encoding_t seglcd_encoding_detect(const char *bytes, size_t length, size_t *mark_length);

/* Adds UTF-16 or UTF-32 as UTF-8. Returns how many bytes it used: all but a cut-off character. */
size_t seglcd_encoding_narrow(seglcd_encoding_t encoding, const char *bytes, size_t length,
                              seglcd_buffer_t *out);

/* Adds `bytes`, reading each one that is not part of valid UTF-8 as Windows-1252. */
void seglcd_encoding_mend(const char *bytes, size_t length, seglcd_buffer_t *out);

/* Adds a whole file as UTF-8, without its byte-order mark and with LF for every line end. */
void seglcd_encoding_decode(const char *bytes, size_t length, seglcd_buffer_t *out);

/* Reads one character of a NUL-terminated string and steps past it; 0 at the end, without a
 * step. A stray byte is read as Windows-1252. */
uint32_t seglcd_utf8_next(const char **text);

#endif
