/* Plays a script or a capture into a live run, in real time. */
#ifndef SEGLCD_CLI_PLAYBACK_H
#define SEGLCD_CLI_PLAYBACK_H

#include "cli/host.h"

typedef struct cli_playback cli_playback_t;

/* Starts at once, and keeps the host's status up to date. With `is_job`, its end is told to
 * cli_host_done(). */
cli_playback_t *cli_playback_open(cli_host_t *host, const char *path, bool is_job,
                                  seglcd_error_t *error);

/* Pauses, and plays one more transfer. */
void cli_playback_step(cli_playback_t *playback);

/* Accepts NULL. */
void cli_playback_close(cli_playback_t *playback);

#endif
