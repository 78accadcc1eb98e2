/* Serial, on standard output and standard input. */
#ifndef SEGLCD_ARDUINO_HARDWARESERIAL_H
#define SEGLCD_ARDUINO_HARDWARESERIAL_H

#include <Stream.h>

#define SERIAL_8N1 0x06

class HardwareSerial : public Stream
{
  public:
    constexpr HardwareSerial() = default;

    void begin(unsigned long baud, int format = SERIAL_8N1);
    void end();
    operator bool();

    int available() override;
    int read() override;
    int peek() override;
    int availableForWrite() override;
    size_t write(uint8_t value) override;
    size_t write(const uint8_t *bytes, size_t length) override;
    using Print::write;
    SEGLCD_WRITE_ANY_INTEGER

  private:
    uint8_t input_[64] = {};
    size_t at_ = 0, length_ = 0;
};

extern HardwareSerial Serial;

#endif
