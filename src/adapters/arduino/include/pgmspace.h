/* Its name on the ESP32 and the ESP8266. */
#include <avr/pgmspace.h>
