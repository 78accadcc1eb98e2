#include <EEPROM.h>

EEPROMClass EEPROM;

/* Erased on first use, since the constructor of another global may come before ours. */
uint8_t &EEPROMClass::operator[](int address)
{
    if (!erased_) {
        memset(cells_, 0xFF, sizeof cells_);
        erased_ = true;
    }
    return cells_[static_cast<unsigned>(address) % sizeof cells_];
}

uint8_t EEPROMClass::read(int address)
{
    return (*this)[address];
}

void EEPROMClass::write(int address, uint8_t value)
{
    (*this)[address] = value;
}

void EEPROMClass::update(int address, uint8_t value)
{
    write(address, value);
}

uint16_t EEPROMClass::length()
{
    return sizeof cells_;
}

bool EEPROMClass::begin(size_t size)
{
    return size <= sizeof cells_;
}

bool EEPROMClass::commit()
{
    return true;
}
