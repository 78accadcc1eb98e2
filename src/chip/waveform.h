/* The levels on a chip's output pins (7.3 to 7.5), as parts of VLCD. A tick is one period of
 * the chip's clock, counted from power-on. Edges are ideal. */
#ifndef SEGLCD_CHIP_WAVEFORM_H
#define SEGLCD_CHIP_WAVEFORM_H

#include "chip/cascade.h"

enum { SEGLCD_FRAME_TICKS = 24 };

/* The backplane whose waveform pin BP0 to BP3 carries: spare pins repeat others. */
int seglcd_waveform_source(int mux, int pin);

/* Ticks from one change of blink phase to the next; 0 when not blinking. */
unsigned seglcd_waveform_blink_ticks(const seglcd_registers_t *registers);

/* What a RAM column shows during `tick`, after banks and blinking: bit n is backplane n. */
uint8_t seglcd_waveform_shown(const seglcd_registers_t *registers, uint8_t column, uint64_t tick);

double seglcd_waveform_backplane(const seglcd_registers_t *registers, int pin, uint64_t tick);
double seglcd_waveform_segment(const seglcd_registers_t *registers, uint8_t shown, uint64_t tick);

typedef struct {
    double rms, dc;
} seglcd_voltage_t;

/* Segment pin minus backplane pin, over `ticks` ticks from `first_tick`. The two pins may be on
 * chips in different modes. */
seglcd_voltage_t seglcd_waveform_measure(const seglcd_registers_t *segment_chip, uint8_t shown,
                                         const seglcd_registers_t *backplane_chip, int pin,
                                         uint64_t first_tick, int ticks);

/* The RMS across a segment that is on, or off, in a mode. */
double seglcd_waveform_rms(int mux, bool half_bias, bool on);

#endif
