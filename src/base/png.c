#include "base/png.h"

#include <string.h>

static uint32_t big_endian(const unsigned char *bytes)
{
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

bool seglcd_png_size(const void *bytes, size_t length, uint32_t *width, uint32_t *height)
{
    static const char start[] = "\x89PNG\r\n\x1A\n\0\0\0\rIHDR";
    const unsigned char *header = bytes;

    if (length < 24 || memcmp(header, start, sizeof start - 1) != 0) {
        return false;
    }
    *width = big_endian(header + 16);
    *height = big_endian(header + 20);
    return true;
}
