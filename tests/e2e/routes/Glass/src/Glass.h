// A library in the 1.5 layout, with the habits of published ones.
#pragma once

#if ARDUINO >= 100
#include "Arduino.h"
#else
#error ARDUINO is not defined
#endif
#include "Print.h"
#include <Wire.h>

class Glass : public Print
{
  public:
    Glass();
    size_t write(uint8_t c);
    byte fill(int count);
    void neverDefined();
    void neverCalled();

  private:
    static constexpr byte SELECT[2] = {B11100000, B11100000}; // Defined nowhere else.
};
