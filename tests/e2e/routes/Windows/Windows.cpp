#include "windows.h"

byte showDigit(TwoWire *bus, byte digit)
{
    byte start[] = {0xC8, 0xE0, 0};
    bus->beginTransmission(0x38);
    bus->send(start, sizeof start);
    bus->send(DIGITS[digit]);
    return bus->endTransmission();
}
