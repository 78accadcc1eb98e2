/* Something that print() can take. */
#ifndef SEGLCD_ARDUINO_PRINTABLE_H
#define SEGLCD_ARDUINO_PRINTABLE_H

#include <stddef.h>

class Print;

class Printable
{
  public:
    virtual size_t printTo(Print &out) const = 0;
};

#endif
