#include "base/error.h"

#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>

void seglcd_error_set(seglcd_error_t *error, const char *format, ...)
{
    char text[sizeof error->text + 4];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    for (char *c = text; *c != '\0'; c++) {
        if ((unsigned char)*c < ' ' || *c == 0x7F) {
            *c = ' ';
        }
    }
    seglcd_text_copy(error->text, sizeof error->text, text);
}
