/* Makes C++ of a sketch, in which a function may be used before it is defined. */
#ifndef SEGLCD_ADAPTERS_ARDUINO_INO_PROTOTYPES_H
#define SEGLCD_ADAPTERS_ARDUINO_INO_PROTOTYPES_H

#include <stdbool.h>
#include <stdio.h>

/* Writes `text`, whose lines end in LF, with a prototype in front of the first use of each such
 * function. Line numbers stay as they were. False when memory runs out. */
bool seglcd_ino_add_prototypes(const char *text, FILE *out);

#endif
