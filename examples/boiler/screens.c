#include "screens.h"

enum { ADDR7 = 0x38, MORE = 0x80, ENABLE_1_4 = 0x48, SELECT_CHIP_0 = 0x60, BLINK = 0x70 };
enum { STEADY = 0, SLOWLY = 2 };

/* From the top bit down: a c b dp f e g d. */
static const uint8_t DIGITS[] = {0xED, 0x60, 0xA7, 0xE3, 0x6A, 0xCB, 0xCF, 0xE0, 0xEF, 0xEB};
enum { BLANK = 0x00, POINT = 0x10, MINUS = 0x02, LETTER_E = 0x8F };
enum { CELSIUS = 0x80, FLAME = 0x40 };

static bool draw(uint8_t left, uint8_t middle, uint8_t right, uint8_t icons, uint8_t rate)
{
    const uint8_t bytes[] = {
        MORE | ENABLE_1_4, MORE | BLINK | rate, MORE | SELECT_CHIP_0, 0, left, middle, right, icons,
    };

    return board_i2c_write(ADDR7, bytes, sizeof bytes);
}

bool screen_temperature(int tenths, bool heating)
{
    uint8_t icons = heating ? CELSIUS | FLAME : CELSIUS;

    if (tenths < -99 || tenths > 999) {
        return draw(MINUS, MINUS, MINUS, icons, STEADY);
    }
    int size = tenths < 0 ? -tenths : tenths;
    uint8_t left = tenths < 0 ? MINUS : size < 100 ? BLANK : DIGITS[size / 100];
    return draw(left, DIGITS[size / 10 % 10] | POINT, DIGITS[size % 10], icons, STEADY);
}

bool screen_fault(unsigned code)
{
    return draw(LETTER_E, DIGITS[code / 10 % 10], DIGITS[code % 10], BLANK, SLOWLY);
}
