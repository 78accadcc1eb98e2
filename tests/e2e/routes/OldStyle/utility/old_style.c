#include <Arduino.h>
#include <avr/pgmspace.h>
#include <util/delay.h>

static const char letters[] PROGMEM = "no";

char oldStyle(void)
{
    _delay_us(5);
    return pgm_read_byte(letters + min(1, 2));
}
