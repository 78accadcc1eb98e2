/* There are no registers on the host. Firmware that uses them runs in seglcd-avr instead. */
#ifndef SEGLCD_ARDUINO_AVR_IO_H
#define SEGLCD_ARDUINO_AVR_IO_H

#include <stdint.h>

#define _BV(bit) (1 << (bit))
#define bit_is_set(value, bit) (_BV(bit) & (value))
#define bit_is_clear(value, bit) (!bit_is_set(value, bit))

#endif
