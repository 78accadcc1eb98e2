/* sprintf() and its kin, for formats that were written for a board. There "%ld" takes 32 bits, so
 * it is given an int32_t as often as a long, and "%S" takes text in program memory. libc_names.h
 * sends a sketch's calls here, which is why this file does not include it. */
#include "formats.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The caller frees it. An int and a long take the same room among the arguments of a call. */
static char *host_format(const char *format)
{
    char *copy = (char *)malloc(strlen(format) + 1), *out = copy;
    while (copy != NULL && *format != '\0') {
        if ((*out++ = *format++) != '%') {
            continue;
        }
        for (size_t left = strspn(format, "-+ #0123456789.*"); left > 0; left--) {
            *out++ = *format++;
        }
        if (format[0] == 'l' && strspn(format + 1, "diouxX") > 0) {
            format++;
        }
        if (*format != '\0') {
            *out++ = (char)(*format == 'S' ? 's' : *format);
            format++;
        }
    }
    if (copy != NULL) {
        *out = '\0';
    }
    return copy;
}

int seglcd_vsnprintf(char *out, size_t size, const char *format, va_list arguments)
{
    char *adapted = host_format(format);
    const int length = vsnprintf(out, size, adapted != NULL ? adapted : format, arguments);
    free(adapted);
    return length;
}

int seglcd_vsprintf(char *out, const char *format, va_list arguments)
{
    char *adapted = host_format(format);
    const int length = vsprintf(out, adapted != NULL ? adapted : format, arguments);
    free(adapted);
    return length;
}

int seglcd_snprintf(char *out, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = seglcd_vsnprintf(out, size, format, arguments);
    va_end(arguments);
    return length;
}

int seglcd_sprintf(char *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = seglcd_vsprintf(out, format, arguments);
    va_end(arguments);
    return length;
}
