#include "base/buffer.h"

#include "base/memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *seglcd_buffer_extend(seglcd_buffer_t *buffer, size_t length)
{
    size_t start = buffer->length;

    if (buffer->data == NULL || start + length >= buffer->capacity) {
        buffer->data = seglcd_grow(buffer->data, &buffer->capacity, start + length + 1, 1);
    }
    buffer->length += length;
    buffer->data[buffer->length] = '\0';
    return buffer->data + start;
}

void seglcd_buffer_append(seglcd_buffer_t *buffer, const void *bytes, size_t length)
{
    char *room = seglcd_buffer_extend(buffer, length);

    if (length > 0) {
        memcpy(room, bytes, length);
    }
}

void seglcd_buffer_add(seglcd_buffer_t *buffer, const char *text)
{
    seglcd_buffer_append(buffer, text, strlen(text));
}

void seglcd_buffer_printf(seglcd_buffer_t *buffer, const char *format, ...)
{
    char brief[256];
    va_list arguments;

    va_start(arguments, format);
    int length = vsnprintf(brief, sizeof brief, format, arguments);
    va_end(arguments);
    if (length < (int)sizeof brief) {
        seglcd_buffer_append(buffer, brief, length < 0 ? 0 : (size_t)length);
        return;
    }
    va_start(arguments, format);
    vsnprintf(seglcd_buffer_extend(buffer, (size_t)length), (size_t)length + 1, format, arguments);
    va_end(arguments);
}

void seglcd_buffer_add_utf8(seglcd_buffer_t *buffer, uint32_t code_point)
{
    static const uint32_t lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    size_t extra = code_point < 0x80 ? 0 : code_point < 0x800 ? 1 : code_point < 0x10000 ? 2 : 3;
    char *bytes = seglcd_buffer_extend(buffer, extra + 1);

    for (size_t i = extra; i > 0; i--, code_point >>= 6) {
        bytes[i] = (char)(0x80 | (code_point & 0x3F));
    }
    bytes[0] = (char)(lead[extra] | code_point);
}

void seglcd_buffer_add_quoted(seglcd_buffer_t *buffer, const char *text)
{
    seglcd_buffer_add(buffer, "\"");
    for (; *text != '\0'; text++) {
        if (*text == '"' || *text == '\\') {
            seglcd_buffer_printf(buffer, "\\%c", *text);
        } else if ((unsigned char)*text < ' ') {
            seglcd_buffer_printf(buffer, "\\u%04x", (unsigned)*text);
        } else {
            seglcd_buffer_append(buffer, text, 1);
        }
    }
    seglcd_buffer_add(buffer, "\"");
}

const char *seglcd_buffer_text(const seglcd_buffer_t *buffer)
{
    return buffer->data != NULL ? buffer->data : "";
}

void seglcd_buffer_truncate(seglcd_buffer_t *buffer, size_t length)
{
    if (length < buffer->length) {
        buffer->length = length;
        buffer->data[length] = '\0';
    }
}

void seglcd_buffer_drop_front(seglcd_buffer_t *buffer, size_t length)
{
    if (length >= buffer->length) {
        seglcd_buffer_truncate(buffer, 0);
    } else if (length > 0) {
        buffer->length -= length;
        memmove(buffer->data, buffer->data + length, buffer->length + 1);
    }
}

void seglcd_buffer_free(seglcd_buffer_t *buffer)
{
    free(buffer->data);
    *buffer = (seglcd_buffer_t){0};
}
