/* Libraries include this for the rest of the core. */
#include <Arduino.h>
