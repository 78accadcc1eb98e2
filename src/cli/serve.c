/* seglcd serve and seglcd demo. */
#include "cli/host.h"

static int run(const cli_args_t *args)
{
    return cli_host_run(
        args, &(cli_job_t){.panel = args->operands[0], .demo = args->command == &cli_demo});
}

const cli_command_t cli_serve = {
    .name = "serve",
    .operands = "[PANEL]",
    .summary = "Open the window and the socket",
    .details = "Firmware connects to 127.0.0.1:8576 and sends lines such as S 70 C8 E0 00 60 P.\n"
               "The panel's file is read again whenever it is saved. With no window, a terminal\n"
               "shows the glass, and anything else gets each row's text when it changes.",
    .max_operands = 1,
    .groups = CLI_DRIVER_OPTIONS | CLI_RUN_OPTIONS | CLI_LIVE_OPTIONS,
    .run = run,
};

const cli_command_t cli_demo = {
    .name = "demo",
    .operands = "[PANEL]",
    .summary = "The same, with the panel's demo playing",
    .details = "The demo loops until a client uses the bus; its first bus line finds the chips\n"
               "freshly powered. A panel with no demo of its own gets one made up to fit. With no\n"
               "window the demo plays once and the program ends.",
    .max_operands = 1,
    .groups = CLI_DRIVER_OPTIONS | CLI_RUN_OPTIONS | CLI_LIVE_OPTIONS,
    .run = run,
};
