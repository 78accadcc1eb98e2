/* Firmware for seglcd-avr. CASE names the function to run. It reports on its UART. */
#include <avr/eeprom.h>
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <avr/wdt.h>

uint8_t EEMEM stored = 0x5A;

static void report(uint8_t value)
{
    for (uint8_t i = 0; i < 3; i++) {
        loop_until_bit_is_set(UCSR0A, UDRE0);
        UDR0 = i == 2 ? ' ' : "0123456789ABCDEF"[i == 0 ? value >> 4 : value & 15];
    }
}

static uint8_t step(uint8_t control)
{
    TWCR = _BV(TWINT) | _BV(TWEN) | control;
    loop_until_bit_is_set(TWCR, TWINT);
    return TWSR & 0xF8;
}

static uint8_t send(uint8_t byte)
{
    TWDR = byte;
    return step(0);
}

void statuses(void)
{
    report(TWSR);
    report(step(_BV(TWSTA)));
    report(send(0x72));
    report(step(_BV(TWSTA)));
    report(send(0x71));
    report(step(_BV(TWSTO) | _BV(TWSTA)));
    report(send(0x70));
    report(send(40));
    report(send(0xFF));
    TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
    report(TWCR);
    report(TWSR);
    report(eeprom_read_byte(&stored));
}

/* At 16 MHz, SCL is 16e6 / (16 + 2 * 198 * 4) = 10 kHz, and the timer counts 64 us. */
void bit_rate(void)
{
    TWBR = 198;
    TWSR = _BV(TWPS0);
    step(_BV(TWSTA));
    TCCR1B = _BV(CS12) | _BV(CS10);
    send(0x70);
    report(TCNT1);
}

ISR(PCINT0_vect)
{
    report(PINB & 1);
}

void buttons(void)
{
    PORTB = 1;
    PORTD = 0x0C;
    report(PIND & 0x0C);
    PCMSK0 = 1;
    PCICR = _BV(PCIE0);
    sei();
    sleep_mode();
    sleep_mode();
    cli();
}

void watchdog(void)
{
    const uint8_t cause = MCUSR;
    MCUSR = 0;
    wdt_disable();
    report(step(_BV(TWSTA)));
    if ((cause & _BV(WDRF)) == 0) {
        wdt_enable(WDTO_250MS);
        for (;;) {
        }
    }
}

void stray_pointer(void)
{
    *(volatile uint8_t *)0xF000 = 1;
}

int main(void)
{
    UCSR0B = _BV(TXEN0);
    CASE();
    return 0;
}
