#include "host.h"

#include <Arduino.h>

HardwareSerial Serial;

__attribute__((weak)) void serialEvent();

void seglcd_host_serial_event()
{
    if (serialEvent != nullptr && Serial.available() > 0) {
        serialEvent();
    }
}

void HardwareSerial::begin(unsigned long, int)
{
}

void HardwareSerial::end()
{
}

HardwareSerial::operator bool()
{
    return true;
}

int HardwareSerial::available()
{
    if (at_ == length_) {
        seglcd_host_spend_us(SEGLCD_HOST_POLL_US);
        at_ = 0;
        length_ = seglcd_host_read_input(input_, sizeof input_);
    }
    return static_cast<int>(length_ - at_);
}

int HardwareSerial::peek()
{
    return available() > 0 ? input_[at_] : -1;
}

int HardwareSerial::read()
{
    return available() > 0 ? input_[at_++] : -1;
}

int HardwareSerial::availableForWrite()
{
    return 63;
}

size_t HardwareSerial::write(const uint8_t *bytes, size_t length)
{
    const size_t written = fwrite(bytes, 1, length, stdout);
    fflush(stdout);
    seglcd_host_spend_us(SEGLCD_HOST_POLL_US);
    return written;
}

size_t HardwareSerial::write(uint8_t value)
{
    return write(&value, 1);
}
