/* Holds back the handlers of attachInterrupt(). */
#ifndef SEGLCD_ARDUINO_AVR_INTERRUPT_H
#define SEGLCD_ARDUINO_AVR_INTERRUPT_H

#include <Arduino.h>

#define sei() interrupts()
#define cli() noInterrupts()

#endif
