/* Arduino's names for <ctype.h>. */
#ifndef SEGLCD_ARDUINO_WCHARACTER_H
#define SEGLCD_ARDUINO_WCHARACTER_H

#include <libc_names.h>

#define SEGLCD_CHARACTER_FUNCTION(type, name, value)                                               \
    inline type name(int character)                                                                \
    {                                                                                              \
        const int c = character & 0xFF;                                                            \
        return value;                                                                              \
    }
SEGLCD_CHARACTER_FUNCTION(bool, isAlpha, isalpha(c) != 0)
SEGLCD_CHARACTER_FUNCTION(bool, isAlphaNumeric, isalnum(c) != 0)
SEGLCD_CHARACTER_FUNCTION(bool, isAscii, c < 0x80)
SEGLCD_CHARACTER_FUNCTION(bool, isControl, iscntrl(c) != 0)
SEGLCD_CHARACTER_FUNCTION(bool, isDigit, isdigit(c) != 0)
SEGLCD_CHARACTER_FUNCTION(bool, isGraph, isgraph(c) != 0)
SEGLCD_CHARACTER_FUNCTION(bool, isHexadecimalDigit, isxdigit(c) != 0)
SEGLCD_CHARACTER_FUNCTION(bool, isLowerCase, islower(c) != 0)
SEGLCD_CHARACTER_FUNCTION(bool, isPrintable, isprint(c) != 0)
SEGLCD_CHARACTER_FUNCTION(bool, isPunct, ispunct(c) != 0)
SEGLCD_CHARACTER_FUNCTION(bool, isSpace, isspace(c) != 0)
SEGLCD_CHARACTER_FUNCTION(bool, isUpperCase, isupper(c) != 0)
SEGLCD_CHARACTER_FUNCTION(bool, isWhitespace, isblank(c) != 0)
SEGLCD_CHARACTER_FUNCTION(int, toAscii, c & 0x7F)
SEGLCD_CHARACTER_FUNCTION(int, toLowerCase, tolower(c))
SEGLCD_CHARACTER_FUNCTION(int, toUpperCase, toupper(c))

#endif
