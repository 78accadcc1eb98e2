/* One bus byte in words. */
#ifndef SEGLCD_EMULATOR_DECODE_H
#define SEGLCD_EMULATOR_DECODE_H

#include "emulator/scene.h"

typedef struct {
    seglcd_phase_t role;    /* SEGLCD_BUS_IDLE: nobody was listening */
    char words[96];         /* "mode-set: on, 1:4, 1/3 bias"; for data, the cells: "S0-S1" */
    char segments[256];     /* data: the segments that it turns on, "temp.1.b temp.1.c", or "" */
    seglcd_cell_t cells[8]; /* data: the RAM cells that it writes, first bit first */
    int cell_count;
} seglcd_decoded_t;

/* Explains what `byte` would do to `cascade`, which stays as it is. Call seglcd_cascade_write()
 * on a copy to go on to the next. */
void seglcd_decode_byte(const seglcd_cascade_t *cascade, const seglcd_panel_t *panel, uint8_t byte,
                        seglcd_decoded_t *decoded);

#endif
