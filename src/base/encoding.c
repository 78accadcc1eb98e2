#include "base/encoding.h"

#include "base/memory.h"

#include <string.h>

enum { REPLACEMENT = 0xFFFD };

static uint32_t from_windows_1252(unsigned char byte)
{
    static const uint16_t high[32] = {
        0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178,
    };

    return byte >= 0x80 && byte < 0xA0 ? high[byte - 0x80] : byte;
}

static bool is_character(uint32_t code)
{
    return code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
}

/* Returns how many bytes the character takes. */
static size_t read_character(const char *text, size_t available, uint32_t *code)
{
    static const uint32_t smallest[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    size_t extra = bytes[0] >= 0xF0 ? 3 : bytes[0] >= 0xE0 ? 2 : bytes[0] >= 0xC0 ? 1 : 0;
    uint32_t value = bytes[0] & (0x3FU >> extra);
    size_t used = 1;

    while (used <= extra && used < available && (bytes[used] & 0xC0) == 0x80) {
        value = value << 6 | (bytes[used++] & 0x3FU);
    }
    if (extra == 0 || used <= extra || bytes[0] >= 0xF8 || value < smallest[extra] ||
        !is_character(value)) {
        *code = from_windows_1252(bytes[0]);
        return 1;
    }
    *code = value;
    return used;
}

uint32_t seglcd_utf8_next(const char **text)
{
    uint32_t code = 0;

    if (**text != '\0') {
        *text += read_character(*text, 4, &code);
    }
    return code;
}

void seglcd_encoding_mend(const char *bytes, size_t length, seglcd_buffer_t *out)
{
    for (size_t i = 0; i < length;) {
        size_t plain = i;
        while (plain < length && (unsigned char)bytes[plain] < 0x80) {
            plain++;
        }
        seglcd_buffer_append(out, bytes + i, plain - i);
        i = plain;
        if (i < length) {
            uint32_t code = 0;
            i += read_character(bytes + i, length - i, &code);
            seglcd_buffer_add_utf8(out, code);
        }
    }
}

seglcd_encoding_t seglcd_encoding_detect(const char *bytes, size_t length, size_t *mark_length)
{
    static const struct {
        const char *mark;
        size_t length;
        seglcd_encoding_t encoding;
    } marks[] = {
        {"\xEF\xBB\xBF", 3, SEGLCD_BYTES},    {"\xFF\xFE\0\0", 4, SEGLCD_UTF32_LE},
        {"\0\0\xFE\xFF", 4, SEGLCD_UTF32_BE}, {"\xFF\xFE", 2, SEGLCD_UTF16_LE},
        {"\xFE\xFF", 2, SEGLCD_UTF16_BE},
    };

    *mark_length = 0;
    for (size_t i = 0; i < SEGLCD_COUNT(marks); i++) {
        if (length >= marks[i].length && memcmp(bytes, marks[i].mark, marks[i].length) == 0) {
            *mark_length = marks[i].length;
            return marks[i].encoding;
        }
    }
    /* With no mark, UTF-16 shows in the zero half of its first two characters. */
    if (length >= 4 && bytes[0] != 0 && bytes[1] == 0 && bytes[2] != 0 && bytes[3] == 0) {
        return SEGLCD_UTF16_LE;
    }
    if (length >= 4 && bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0 && bytes[3] != 0) {
        return SEGLCD_UTF16_BE;
    }
    return SEGLCD_BYTES;
}

static uint32_t read_unit(const char *bytes, size_t width, bool big_endian)
{
    uint32_t unit = 0;

    for (size_t i = 0; i < width; i++) {
        unit = unit << 8 | (unsigned char)bytes[big_endian ? i : width - 1 - i];
    }
    return unit;
}

size_t seglcd_encoding_narrow(seglcd_encoding_t encoding, const char *bytes, size_t length,
                              seglcd_buffer_t *out)
{
    size_t width = encoding == SEGLCD_UTF16_LE || encoding == SEGLCD_UTF16_BE ? 2 : 4;
    bool big_endian = encoding == SEGLCD_UTF16_BE || encoding == SEGLCD_UTF32_BE;
    size_t used = 0;

    for (; used + width <= length; used += width) {
        uint32_t code = read_unit(bytes + used, width, big_endian);
        if (width == 2 && (code & 0xFC00) == 0xD800) {
            if (used + 4 > length) {
                break;
            }
            uint32_t low = read_unit(bytes + used + 2, 2, big_endian);
            if ((low & 0xFC00) == 0xDC00) {
                code = 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF));
                used += 2;
            }
        }
        seglcd_buffer_add_utf8(out, is_character(code) ? code : REPLACEMENT);
    }
    return used;
}

void seglcd_encoding_decode(const char *bytes, size_t length, seglcd_buffer_t *out)
{
    size_t mark = 0;
    seglcd_encoding_t encoding = seglcd_encoding_detect(bytes, length, &mark);
    size_t kept = out->length;

    seglcd_buffer_extend(out, 0);
    if (encoding == SEGLCD_BYTES) {
        seglcd_encoding_mend(bytes + mark, length - mark, out);
    } else {
        seglcd_encoding_narrow(encoding, bytes + mark, length - mark, out);
    }
    for (size_t i = kept; i < out->length; i++) {
        if (out->data[i] != '\r') {
            out->data[kept++] = out->data[i];
        } else if (out->data[i + 1] != '\n') {
            out->data[kept++] = '\n';
        }
    }
    seglcd_buffer_truncate(out, kept);
}
