/* The Uno's names for its pins. Any number up to 255 is a pin here. */
#ifndef SEGLCD_ARDUINO_PINS_H
#define SEGLCD_ARDUINO_PINS_H

#include <stdint.h>

#define NUM_DIGITAL_PINS 20
#define NUM_ANALOG_INPUTS 6
#define LED_BUILTIN 13
#define NOT_AN_INTERRUPT (-1)
#define digitalPinToInterrupt(pin) (pin)

static const uint8_t A0 = 14, A1 = 15, A2 = 16, A3 = 17, A4 = 18, A5 = 19, A6 = 20, A7 = 21;
static const uint8_t SS = 10, MOSI = 11, MISO = 12, SCK = 13, SDA = 18, SCL = 19;

#endif
