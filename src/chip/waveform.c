#include "chip/waveform.h"

#include <math.h>

/* Levels are counted in sixths of VLCD, so that equal voltages cancel exactly. */
enum { FULL = 6, HALF = 3, THIRD = 2 };

int seglcd_waveform_source(int mux, int pin)
{
    return mux == 3 && pin == 3 ? 1 : pin % mux;
}

unsigned seglcd_waveform_blink_ticks(const seglcd_registers_t *registers)
{
    /* Half of the period in table 12: 768, 1536 or 3072 clocks. */
    return registers->blink == 0 ? 0 : 192U << registers->blink;
}

uint8_t seglcd_waveform_shown(const seglcd_registers_t *registers, uint8_t column, uint64_t tick)
{
    unsigned half_period = seglcd_waveform_blink_ticks(registers);
    int bank = registers->output_bank;

    if (half_period != 0 && tick / half_period % 2 == 1) {
        if (!registers->blink_alternate || registers->mux > 2) {
            return 0;
        }
        bank ^= 1;
    }
    return (uint8_t)(column >> seglcd_bank_row(registers->mux, bank) & ((1 << registers->mux) - 1));
}

static int slot_at(const seglcd_registers_t *registers, uint64_t tick)
{
    return (int)(tick % SEGLCD_FRAME_TICKS) * registers->mux / SEGLCD_FRAME_TICKS;
}

/* The second half of each slot mirrors the first. */
static int output(const seglcd_registers_t *registers, int first_half, uint64_t tick)
{
    int half = (int)(tick % SEGLCD_FRAME_TICKS) * 2 * registers->mux / SEGLCD_FRAME_TICKS;

    return !registers->enabled ? FULL : half % 2 == 0 ? first_half : FULL - first_half;
}

static int backplane_level(const seglcd_registers_t *registers, int pin, uint64_t tick)
{
    bool selected = seglcd_waveform_source(registers->mux, pin) == slot_at(registers, tick);

    return output(registers, selected ? FULL : registers->half_bias ? HALF : THIRD, tick);
}

static int segment_level(const seglcd_registers_t *registers, uint8_t shown, uint64_t tick)
{
    bool on = shown >> slot_at(registers, tick) & 1;
    int off = registers->mux == 1 || registers->half_bias ? FULL : FULL - THIRD;

    return output(registers, on ? 0 : off, tick);
}

double seglcd_waveform_backplane(const seglcd_registers_t *registers, int pin, uint64_t tick)
{
    return (double)backplane_level(registers, pin, tick) / FULL;
}

double seglcd_waveform_segment(const seglcd_registers_t *registers, uint8_t shown, uint64_t tick)
{
    return (double)segment_level(registers, shown, tick) / FULL;
}

seglcd_voltage_t seglcd_waveform_measure(const seglcd_registers_t *segment_chip, uint8_t shown,
                                         const seglcd_registers_t *backplane_chip, int pin,
                                         uint64_t first_tick, int ticks)
{
    int sum = 0;
    int squares = 0;

    for (uint64_t tick = first_tick; tick < first_tick + (uint64_t)ticks; tick++) {
        int across =
            segment_level(segment_chip, shown, tick) - backplane_level(backplane_chip, pin, tick);
        sum += across;
        squares += across * across;
    }
    return (seglcd_voltage_t){sqrt((double)squares / ticks) / FULL, (double)sum / ticks / FULL};
}

double seglcd_waveform_rms(int mux, bool half_bias, bool on)
{
    seglcd_registers_t chip = {.enabled = true, .half_bias = half_bias, .mux = (uint8_t)mux};

    return seglcd_waveform_measure(&chip, on, &chip, 0, 0, SEGLCD_FRAME_TICKS).rms;
}
