/* Time, pins and interrupts. */
#include "host.h"

#include <Arduino.h>
#include <util/atomic.h>

volatile uint8_t seglcd_sreg = _BV(SREG_I), seglcd_twbr, seglcd_twsr = 0xF8;

namespace
{

struct Pin {
    void (*handler)();
    int trigger;
    uint8_t mode;
    bool high; /* as written, or the pull-up of an input */
    bool was_high;
};

Pin pins[256];

bool level_of(uint8_t pin)
{
    const int button = pins[pin].mode == OUTPUT ? -1 : seglcd_host_button_level(pin);
    return button < 0 ? pins[pin].high : button != 0;
}

void run_handlers()
{
    for (unsigned number = 0; number < 256 && bit_is_set(SREG, SREG_I) != 0; number++) {
        Pin &pin = pins[number];
        if (pin.handler == nullptr) {
            continue;
        }
        const bool high = level_of(static_cast<uint8_t>(number)), changed = high != pin.was_high;
        pin.was_high = high;
        if (pin.trigger == LOW ? !high : changed && pin.trigger != (high ? FALLING : RISING)) {
            noInterrupts();
            pin.handler();
            interrupts();
        }
    }
}

/* Older sketches give the Uno's interrupt numbers. */
uint8_t pin_of(uint8_t interrupt)
{
    return interrupt < 2 ? static_cast<uint8_t>(interrupt + 2) : interrupt;
}

} // namespace

unsigned long micros()
{
    seglcd_host_spend_us(SEGLCD_HOST_POLL_US);
    return static_cast<unsigned long>(seglcd_host_now_us());
}

unsigned long millis()
{
    seglcd_host_spend_us(SEGLCD_HOST_POLL_US);
    return static_cast<unsigned long>(seglcd_host_now_us() / 1000);
}

void delay(unsigned long ms)
{
    seglcd_host_spend_us(static_cast<uint32_t>(ms) * UINT64_C(1000));
}

void delayMicroseconds(unsigned int us)
{
    seglcd_host_spend_us(us);
}

__attribute__((weak)) void yield()
{
    seglcd_host_spend_us(SEGLCD_HOST_POLL_US);
}

void pinMode(uint8_t pin, uint8_t mode)
{
    pins[pin].mode = mode;
    pins[pin].high = mode == OUTPUT ? pins[pin].high : mode == INPUT_PULLUP;
}

void digitalWrite(uint8_t pin, uint8_t level)
{
    pins[pin].high = level != LOW;
    seglcd_host_spend_us(SEGLCD_HOST_POLL_US);
}

int digitalRead(uint8_t pin)
{
    seglcd_host_spend_us(SEGLCD_HOST_POLL_US);
    return level_of(pin) ? HIGH : LOW;
}

void analogWrite(uint8_t pin, int value)
{
    pinMode(pin, OUTPUT);
    digitalWrite(pin, value >= 128);
}

int analogRead(uint8_t pin)
{
    seglcd_host_spend_us(112); /* One conversion on an Uno. */
    return level_of(pin < A0 ? static_cast<uint8_t>(A0 + pin) : pin) ? 1023 : 0;
}

void analogReference(uint8_t)
{
}

void shiftOut(uint8_t data_pin, uint8_t clock_pin, uint8_t order, uint8_t value)
{
    for (int i = 0; i < 8; i++) {
        digitalWrite(data_pin, (value >> (order == LSBFIRST ? i : 7 - i) & 1) != 0);
        digitalWrite(clock_pin, HIGH);
        digitalWrite(clock_pin, LOW);
    }
}

uint8_t shiftIn(uint8_t data_pin, uint8_t clock_pin, uint8_t order)
{
    int value = 0;
    for (int i = 0; i < 8; i++) {
        digitalWrite(clock_pin, HIGH);
        value |= digitalRead(data_pin) << (order == LSBFIRST ? i : 7 - i);
        digitalWrite(clock_pin, LOW);
    }
    return static_cast<uint8_t>(value);
}

unsigned long pulseIn(uint8_t pin, uint8_t level, unsigned long timeout_us)
{
    const uint64_t deadline_us = seglcd_host_now_us() + timeout_us;
    uint64_t began_us = 0;
    for (int edge = 0; edge < 3; edge++) {
        began_us = seglcd_host_now_us();
        while ((digitalRead(pin) == level) != (edge == 1)) {
            if (seglcd_host_now_us() >= deadline_us) {
                return 0;
            }
        }
    }
    return static_cast<unsigned long>(seglcd_host_now_us() - began_us);
}

void tone(uint8_t, unsigned, unsigned long)
{
}

void noTone(uint8_t)
{
}

void attachInterrupt(uint8_t interrupt, void (*handler)(), int mode)
{
    Pin &pin = pins[pin_of(interrupt)];
    pin.handler = handler;
    pin.trigger = mode;
    pin.was_high = level_of(pin_of(interrupt));
    seglcd_host_watch_buttons(run_handlers);
}

void detachInterrupt(uint8_t interrupt)
{
    pins[pin_of(interrupt)].handler = nullptr;
}

void interrupts()
{
    seglcd_let_interrupts_in(1);
}

void noInterrupts()
{
    seglcd_let_interrupts_in(0);
}
