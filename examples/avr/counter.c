/* Bare ATmega328P firmware that counts to 30 over the TWI and checks every status. It knows
 * nothing of the emulator.
 *
 *     make && seglcd run default -- seglcd-avr counter.elf
 */
#include <avr/io.h>
#include <stdbool.h>
#include <util/delay.h>
#include <util/twi.h>

static bool twi_step(uint8_t control, uint8_t expected)
{
    TWCR = _BV(TWINT) | _BV(TWEN) | control;
    loop_until_bit_is_set(TWCR, TWINT);
    return TW_STATUS == expected;
}

static bool twi_write(uint8_t addr7, const uint8_t *bytes, uint8_t length)
{
    bool fine = twi_step(_BV(TWSTA), TW_START);
    for (uint8_t i = 0; fine && i <= length; i++) {
        TWDR = i == 0 ? addr7 << 1 | TW_WRITE : bytes[i - 1];
        fine = twi_step(0, i == 0 ? TW_MT_SLA_ACK : TW_MT_DATA_ACK);
    }
    TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
    loop_until_bit_is_clear(TWCR, TWSTO);
    return fine;
}

static void uart_print(const char *text)
{
    while (*text != '\0') {
        loop_until_bit_is_set(UCSR0A, UDRE0);
        UDR0 = *text++;
    }
}

int main(void)
{
    /* The bits are the segments a c b dp f e g d. */
    static const uint8_t digits[] = {0xED, 0x60, 0xA7, 0xE3, 0x6A, 0xCB, 0xCF, 0xE0, 0xEF, 0xEB};
    /* Enable with 1:4 and 1/3 bias; device 0; pointer 0; then eight digits. */
    uint8_t frame[11] = {0xC8, 0xE0, 0x00};
    bool fine = true;
    TWBR = (F_CPU / 100000 - 16) / 2;
    UBRR0 = F_CPU / 16 / 9600 - 1;
    UCSR0B = _BV(TXEN0);
    for (uint8_t count = 0; fine && count <= 30; count++) {
        _delay_ms(100);
        frame[9] = count < 10 ? 0 : digits[count / 10];
        frame[10] = digits[count % 10];
        fine = twi_write(0x38, frame, sizeof frame);
    }
    uart_print(fine ? "counted to 30\n" : "the display did not answer\n");
    return 0;
}
