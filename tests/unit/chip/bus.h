/* Drives a cascade with bus lines. */
#ifndef SEGLCD_TESTS_BUS_H
#define SEGLCD_TESTS_BUS_H

#include "check.h"
#include "chip/waveform.h"

/* `count` chips of a variant, numbered as in table 21 of the data sheet. */
seglcd_cascade_t chips(const char *variant, int count);

/* Sends a line such as "S 70 C8 P". Returns an A or an N for each byte, until the next call. */
const char *transfer(seglcd_cascade_t *bus, const char *line);

/* The first `columns` cells of a RAM row, as 0 and 1, until the next call. */
const char *ram_row(const seglcd_cascade_t *bus, int device, int row, int columns);

#endif
