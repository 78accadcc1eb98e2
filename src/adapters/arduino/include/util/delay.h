/* avr-libc's delays. */
#ifndef SEGLCD_ARDUINO_UTIL_DELAY_H
#define SEGLCD_ARDUINO_UTIL_DELAY_H

#include <Arduino.h>

#define _delay_us(us) delayMicroseconds((unsigned)(us))
#define _delay_ms(ms) delayMicroseconds((unsigned)((ms)*1000.0))

#endif
