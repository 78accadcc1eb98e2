/* The Uno's names for its pins. Any number up to 255 is a pin here. */
#ifndef SEGLCD_ARDUINO_PINS_H
#define SEGLCD_ARDUINO_PINS_H

#include <stdint.h>

#define NUM_DIGITAL_PINS 20
#define NUM_ANALOG_INPUTS 6
#define LED_BUILTIN 13
#define NOT_AN_INTERRUPT (-1)
#define digitalPinToInterrupt(pin) (pin)
#define digitalPinHasPWM(pin)                                                                      \
    ((pin) == 3 || (pin) == 5 || (pin) == 6 || ((pin) >= 9 && (pin) <= 11))
#define analogInputToDigitalPin(input) ((input) < NUM_ANALOG_INPUTS ? (input) + 14 : -1)
#define NOT_A_PIN 0
#define SERIAL_PORT_MONITOR Serial

#define PIN_SPI_SS 10
#define PIN_SPI_MOSI 11
#define PIN_SPI_MISO 12
#define PIN_SPI_SCK 13
#define PIN_A0 14
#define PIN_A1 15
#define PIN_A2 16
#define PIN_A3 17
#define PIN_A4 18
#define PIN_A5 19
#define PIN_A6 20
#define PIN_A7 21
#define PIN_WIRE_SDA 18
#define PIN_WIRE_SCL 19

static const uint8_t A0 = 14, A1 = 15, A2 = 16, A3 = 17, A4 = 18, A5 = 19, A6 = 20, A7 = 21;
static const uint8_t SS = 10, MOSI = 11, MISO = 12, SCK = 13, SDA = 18, SCL = 19;

#endif
