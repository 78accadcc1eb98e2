/* An SPI bus with nothing on it, for libraries that also drive other displays. */
#ifndef SEGLCD_ARDUINO_SPI_H
#define SEGLCD_ARDUINO_SPI_H

#include <Arduino.h>

#define SPI_HAS_TRANSACTION 1
#define SPI_MODE0 0x00
#define SPI_MODE1 0x04
#define SPI_MODE2 0x08
#define SPI_MODE3 0x0C
#define SPI_CLOCK_DIV2 4
#define SPI_CLOCK_DIV4 0
#define SPI_CLOCK_DIV8 5
#define SPI_CLOCK_DIV16 1
#define SPI_CLOCK_DIV32 6
#define SPI_CLOCK_DIV64 2
#define SPI_CLOCK_DIV128 3

/* Adafruit's BusIO expects this of a board that it does not know. */
typedef uint8_t BitOrder;

class SPISettings
{
  public:
    constexpr SPISettings() = default;
    constexpr SPISettings(uint32_t /* clock_hz */, uint8_t /* order */, uint8_t /* mode */)
    {
    }
};

class SPIClass
{
  public:
    constexpr SPIClass() = default;

    /* ESP32 sketches name their pins here. */
    static void begin(int sck = -1, int miso = -1, int mosi = -1, int ss = -1);
    static void end();
    static void beginTransaction(SPISettings settings);
    static void endTransaction();
    static void usingInterrupt(uint8_t interrupt);
    static void setBitOrder(uint8_t order);
    static void setDataMode(uint8_t mode);
    static void setClockDivider(uint8_t divider);

    /* Every bit that comes back is 0. */
    static uint8_t transfer(uint8_t value);
    static uint16_t transfer16(uint16_t value);
    static void transfer(void *bytes, size_t length);
};

extern SPIClass SPI;

#endif
