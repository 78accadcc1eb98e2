/* Weak stand-ins that keep the program linking while its modules are being added. */
#include "cli/playback.h"

#define WEAK __attribute__((weak))
#define COMMAND(word)                                                                              \
    WEAK const cli_command_t cli_##word = {                                                        \
        .name = #word, .operands = "", .summary = "", .min_operands = 99}

COMMAND(new);
COMMAND(edit);
COMMAND(import);
COMMAND(export);

WEAK cli_playback_t *cli_playback_open(cli_host_t *host, const char *path, bool is_job,
                                       seglcd_error_t *error)
{
    (void)host;
    (void)is_job;
    seglcd_error_set(error, "%s: cannot be played in real time", path);
    return NULL;
}

WEAK void cli_playback_step(cli_playback_t *playback)
{
    (void)playback;
}

WEAK void cli_playback_close(cli_playback_t *playback)
{
    (void)playback;
}
