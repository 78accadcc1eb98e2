/* Where ARM boards declare dtostrf(). */
#include <Arduino.h>
