/* The C library, less the names that avr-libc leaves free and sketches give to their variables. */
#ifndef SEGLCD_ARDUINO_LIBC_NAMES_H
#define SEGLCD_ARDUINO_LIBC_NAMES_H

#define index seglcd_libc_index
#define gamma seglcd_libc_gamma
#define select seglcd_libc_select
#define j0 seglcd_libc_j0
#define j1 seglcd_libc_j1
#define y0 seglcd_libc_y0
#define y1 seglcd_libc_y1
#define yn seglcd_libc_yn

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#undef index
#undef gamma
#undef select
#undef j0
#undef j1
#undef y0
#undef y1
#undef yn

#endif
