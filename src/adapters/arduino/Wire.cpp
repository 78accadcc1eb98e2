#include "host.h"

#include <Wire.h>

TwoWire Wire;
__attribute__((weak)) TwoWire Wire1; /* Where a board has none, sketches define their own. */

namespace
{

const uint8_t PRESCALER_BITS = _BV(TWPS0) | _BV(TWPS1);

uint8_t divider_for(uint32_t clock_hz)
{
    return static_cast<uint8_t>((static_cast<uint32_t>(F_CPU) / max(clock_hz, 1U) - 16) / 2);
}

} // namespace

bool TwoWire::begin(int, int, uint32_t clock_hz)
{
    begun_ = true;
    length_ = 0;
    if (this == &Wire) {
        TWSR = static_cast<uint8_t>(TWSR & ~PRESCALER_BITS);
    }
    setClock(clock_hz != 0 ? clock_hz : 100000);
    return true;
}

bool TwoWire::setPins(int, int)
{
    return true;
}

bool TwoWire::setSDA(int)
{
    return true;
}

bool TwoWire::setSCL(int)
{
    return true;
}

void TwoWire::end()
{
    begun_ = false;
}

void TwoWire::setClock(uint32_t clock_hz)
{
    clock_hz_ = clock_hz != 0 ? clock_hz : clock_hz_;
    if (this == &Wire) {
        TWBR = divider_for(clock_hz_);
    }
}

/* What was asked for, even if an AVR cannot divide down to it, until the registers say otherwise.
 */
uint32_t TwoWire::getClock()
{
    const unsigned prescaler = 1U << 2 * (TWSR & PRESCALER_BITS);
    if (this != &Wire || !begun_ || (TWBR == divider_for(clock_hz_) && prescaler == 1)) {
        return clock_hz_;
    }
    return static_cast<uint32_t>(F_CPU) / (16 + 2U * TWBR * prescaler);
}

size_t TwoWire::setBufferSize(size_t size)
{
    void *grown = size > 0 ? realloc(bytes_, size) : nullptr;
    if (grown == nullptr) {
        return 0;
    }
    bytes_ = static_cast<uint8_t *>(grown);
    capacity_ = size;
    length_ = min(length_, size);
    return size;
}

void TwoWire::setWireTimeout(uint32_t, bool)
{
}

bool TwoWire::getWireTimeoutFlag()
{
    return false;
}

void TwoWire::clearWireTimeoutFlag()
{
}

void TwoWire::onReceive(void (*)(int))
{
}

void TwoWire::onRequest(void (*)())
{
}

void TwoWire::beginTransmission(int address)
{
    address_ = static_cast<uint8_t>(address);
    length_ = dropped_ = 0;
    transmitting_ = bytes_ != nullptr || setBufferSize(capacity_) > 0;
}

size_t TwoWire::write(uint8_t value)
{
    if (transmitting_ && length_ == capacity_) {
        dropped_++;
        setWriteError();
        return 0;
    }
    if (transmitting_) {
        bytes_[length_++] = value;
    }
    return 1;
}

/* On an AVR, this one claims to have taken everything. */
size_t TwoWire::write(const uint8_t *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        write(bytes[i]);
    }
    return length;
}

uint8_t TwoWire::transfer(uint8_t first, size_t length, bool send_stop)
{
    if (!begun_) {
        seglcd_host_say(
            "warning: the sketch uses Wire before Wire.begin(), which fails on a board");
        begun_ = true;
        setClock(clock_hz_);
    }
    return seglcd_host_transfer(first, bytes_, length, send_stop, getClock());
}

/* An AVR sends what fitted and does not return 1, whatever Arduino's reference says. */
uint8_t TwoWire::endTransmission(uint8_t send_stop)
{
    if (dropped_ > most_dropped_) {
        most_dropped_ = dropped_;
        seglcd_host_say(
            "warning: Wire's buffer holds %zu bytes, so it dropped the last %zu of %zu "
            "for address 0x%02X. Split the transfer, or set WIRE_BUFFER to your board's size.",
            capacity_, dropped_, capacity_ + dropped_, address_);
    }
    const size_t length = length_;
    length_ = dropped_ = 0;
    transmitting_ = false;
    return transfer(static_cast<uint8_t>(address_ << 1), length, send_stop != 0);
}

uint8_t TwoWire::requestFrom(int address, int, int send_stop)
{
    transfer(static_cast<uint8_t>(address << 1 | 1), 0, send_stop != 0);
    return 0;
}

int TwoWire::available()
{
    seglcd_host_spend_us(SEGLCD_HOST_POLL_US);
    return 0;
}

int TwoWire::read()
{
    return -1;
}

uint8_t TwoWire::receive()
{
    return static_cast<uint8_t>(max(read(), 0));
}

int TwoWire::peek()
{
    return -1;
}
