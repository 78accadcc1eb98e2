/* Numbers and text as characters, for any class that can write one byte. */
#ifndef SEGLCD_ARDUINO_PRINT_H
#define SEGLCD_ARDUINO_PRINT_H

#include <Printable.h>
#include <WString.h>

#define BIN 2
#define OCT 8
#define DEC 10
#define HEX 16

class Print
{
  public:
    constexpr Print() = default;

    virtual size_t write(uint8_t value) = 0;
    virtual size_t write(const uint8_t *bytes, size_t length);
    size_t write(const char *bytes, size_t length);
    size_t write(const char *text);
    virtual int availableForWrite();
    virtual void flush();
    int getWriteError();
    void clearWriteError();

    size_t print(const char *text);
    size_t print(const __FlashStringHelper *text);
    size_t print(const String &text);
    size_t print(const Printable &thing);
    size_t print(char c);
    size_t print(unsigned char value, int base = DEC);
    size_t print(int value, int base = DEC);
    size_t print(unsigned value, int base = DEC);
    size_t print(long value, int base = DEC);
    size_t print(unsigned long value, int base = DEC);
    size_t print(long long value, int base = DEC);
    size_t print(unsigned long long value, int base = DEC);
    size_t print(double value, int decimals = 2);
    size_t printf(const char *format, ...);

    size_t println();
    size_t println(const char *text);
    size_t println(const __FlashStringHelper *text);
    size_t println(const String &text);
    size_t println(const Printable &thing);
    size_t println(char c);
    size_t println(unsigned char value, int base = DEC);
    size_t println(int value, int base = DEC);
    size_t println(unsigned value, int base = DEC);
    size_t println(long value, int base = DEC);
    size_t println(unsigned long value, int base = DEC);
    size_t println(long long value, int base = DEC);
    size_t println(unsigned long long value, int base = DEC);
    size_t println(double value, int decimals = 2);

  protected:
    void setWriteError(int error = 1);

  private:
    int write_error_ = 0;
};

#endif
