/* Shows the thermostat on its glass, through a PCF85176 in 1:4 multiplex. */
#ifndef DISPLAY_H
#define DISPLAY_H

#include "thermostat.h"

/* Sends the chip whatever it lacks: its start-up first, and again after a NACK. */
void display_update(const thermostat_t *thermostat);

#endif
