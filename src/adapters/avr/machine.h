/* A simulated AVR on a board: its TWI on the panel's bus, its UARTs on standard output and the
 * buttons on its pins. Failures are told on standard error. */
#ifndef SEGLCD_ADAPTERS_AVR_MACHINE_H
#define SEGLCD_ADAPTERS_AVR_MACHINE_H

#include "adapters/avr/firmware.h"
#include "adapters/avr/twi.h"
#include "adapters/board/board.h"

enum { SEGLCD_AVR_FINE = 0, SEGLCD_AVR_CRASHED = 1, SEGLCD_AVR_BAD_INPUT = 2 };

/* Start with `= {0}`. simavr cannot free a core, so a program makes one and keeps it. */
typedef struct {
    avr_io_t io;
    seglcd_board_t board;
    seglcd_twi_t twi;
    uint64_t cycles; /* simavr's own count may start again at a reset */
    bool tick_is_due;
} seglcd_machine_t;

bool seglcd_machine_load(seglcd_machine_t *machine, const char *mcu, uint32_t frequency_hz,
                         seglcd_firmware_t *firmware);

/* A seglcd_pin_parser_t for a loaded machine: "PD2", or on an ATmega328P also "2" and "A0". */
bool seglcd_machine_find_pin(void *machine, const char *name, unsigned *pin);

/* Runs to the time limit, or until the firmware has stopped for good. Returns the exit status. */
int seglcd_machine_run(seglcd_machine_t *machine);

/* Prints "seglcd-avr: " and a line on standard error. Returns false. */
bool seglcd_avr_say(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
