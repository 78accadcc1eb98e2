/* What stands in for the window, on standard output: the glass itself on a terminal, otherwise
 * each row's text when it changes. It skips what a slow reader would make it wait for. */
#ifndef SEGLCD_CLI_MONITOR_H
#define SEGLCD_CLI_MONITOR_H

#include "cli/rig.h"
#include "server/hub.h"

typedef struct cli_monitor cli_monitor_t;

cli_monitor_t *cli_monitor_open(uv_loop_t *loop, seglcd_hub_t *hub, const cli_rig_t *rig);

/* The emulator has changed. */
void cli_monitor_touch(cli_monitor_t *monitor);

/* Shows the last state. Accepts NULL. */
void cli_monitor_close(cli_monitor_t *monitor);

#endif
