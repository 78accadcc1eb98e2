/* The outputs that cover a whole run: --record, --gif and --vcd. */
#ifndef SEGLCD_CLI_RECORDERS_H
#define SEGLCD_CLI_RECORDERS_H

#include "cli/command.h"
#include "emulator/emulator.h"

typedef struct cli_recorders cli_recorders_t;

/* Their options, which are part of CLI_RUN_OPTIONS. Ended by a NULL name. */
extern const cli_option_t cli_recorder_options[];

/* Opens those that the command line asks for. They observe `emulator` from now on. Fails when any
 * output of the run is the same file as an input or another output. */
cli_recorders_t *cli_recorders_open(const cli_args_t *args, seglcd_emulator_t *emulator,
                                    seglcd_error_t *error);

/* The file that a script is being recorded to, or NULL. */
const char *cli_recorders_script_path(const cli_recorders_t *recorders);

/* Stops recording a script, or starts to under a name that is free. `message` says which, or
 * why not. */
bool cli_recorders_toggle_script(cli_recorders_t *recorders, seglcd_error_t *message);

/* Pushes the recorded script out to its file. A live run calls this soon after each change. */
void cli_recorders_flush(cli_recorders_t *recorders);

/* The run never started: records nothing more, and leaves older files as they are. */
void cli_recorders_discard(cli_recorders_t *recorders);

/* Completes the files and frees everything. Prints each failure, and returns false after any. */
bool cli_recorders_close(cli_recorders_t *recorders);

#endif
