// A library from a computer that ignores letter case. With no library.properties, its top counts.
#pragma once

#include "arduino.h"
#include <Math.h>
#include <spi.h>
#include <wire.h>

#include "fonts/DIGITS.h"

#ifdef __linux__
#error This would be the branch for a Raspberry Pi
#endif

typedef BitOrder Order;

byte showDigit(TwoWire *bus, byte digit);
