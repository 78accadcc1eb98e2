/* The whole state as JSON. */
#ifndef SEGLCD_EMULATOR_STATE_H
#define SEGLCD_EMULATOR_STATE_H

#include "emulator/emulator.h"

/* Adds it on one line, without a line end. */
void seglcd_state_add_json(seglcd_emulator_t *emulator, seglcd_buffer_t *out);

#endif
