/* The size of a PNG, without decoding it. */
#ifndef SEGLCD_BASE_PNG_H
#define SEGLCD_BASE_PNG_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Returns false when the bytes do not start as a PNG file does. */
bool seglcd_png_size(const void *bytes, size_t length, uint32_t *width, uint32_t *height);

#endif
