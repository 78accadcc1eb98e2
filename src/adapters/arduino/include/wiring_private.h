/* Libraries include this for the rest of the core. */
#include <Arduino.h>

#ifndef sbi
#define sbi(name, bit) ((name) |= _BV(bit))
#endif
#ifndef cbi
#define cbi(name, bit) ((name) &= ~_BV(bit))
#endif
