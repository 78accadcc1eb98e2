/* Notices when a file is saved, in place or by a rename. */
#ifndef SEGLCD_CLI_WATCH_H
#define SEGLCD_CLI_WATCH_H

#include <uv.h>

typedef struct cli_watch cli_watch_t;

/* `saved` is called once the writing has paused. The file need not exist yet. */
cli_watch_t *cli_watch_open(uv_loop_t *loop, const char *path, void (*saved)(void *context),
                            void *context);

/* Accepts NULL. */
void cli_watch_close(cli_watch_t *watch);

#endif
