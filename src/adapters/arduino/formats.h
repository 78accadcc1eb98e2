/* The C library's functions of these names, with "%ld" and "%S" as on an AVR. */
#ifndef SEGLCD_ADAPTERS_ARDUINO_FORMATS_H
#define SEGLCD_ADAPTERS_ARDUINO_FORMATS_H

#include <stdarg.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

int seglcd_sprintf(char *out, const char *format, ...);
int seglcd_snprintf(char *out, size_t size, const char *format, ...);
int seglcd_vsprintf(char *out, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));
int seglcd_vsnprintf(char *out, size_t size, const char *format, va_list arguments)
    __attribute__((format(printf, 3, 0)));

#ifdef __cplusplus
}
#endif

#endif
