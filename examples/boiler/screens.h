/* The display code of a boiler controller. It runs unchanged on the board and in the test. */
#ifndef SCREENS_H
#define SCREENS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The board supplies this. It returns false on a NACK. */
bool board_i2c_write(uint8_t addr7, const uint8_t *bytes, size_t length);

/* From -9.9 to 99.9 degrees; anything else shows as dashes. */
bool screen_temperature(int tenths, bool heating);

/* "E" and two digits, blinking. */
bool screen_fault(unsigned code);

#endif
