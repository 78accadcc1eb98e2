/* --verbose: every byte in words, on standard error. */
#ifndef SEGLCD_CLI_TRACE_H
#define SEGLCD_CLI_TRACE_H

#include "emulator/emulator.h"

typedef struct cli_trace cli_trace_t;

/* Observes `emulator` from now on. */
cli_trace_t *cli_trace_open(seglcd_emulator_t *emulator);

/* Accepts NULL. */
void cli_trace_close(cli_trace_t *trace);

#endif
