/* A live run: the rig on an event loop, with its sockets, the watch on the panel's file, and the
 * window or whatever stands in for it. */
#ifndef SEGLCD_CLI_HOST_H
#define SEGLCD_CLI_HOST_H

#include "cli/rig.h"
#include "server/link.h"

typedef struct cli_host cli_host_t;

/* What a command adds to plain serving. Zero what it does not need. The callbacks run on the
 * loop's thread. */
typedef struct {
    const char *panel;      /* NULL: the default */
    const char *panel_json; /* unless NULL, the panel's text: its file does not exist yet */
    const char *listen;     /* without --listen. NULL: the usual port; "": no socket */
    const char *tab;        /* without --tab */
    const char *play;       /* a script or capture to play */
    bool demo;
    bool needs_window;     /* no display is an error */
    bool stdout_is_theirs; /* announce on standard error, and draw no glass on standard output */
    void *context;
    bool (*start)(void *context, cli_host_t *host, seglcd_error_t *error); /* sockets are ready */
    /* SIGINT, SIGTERM, SIGHUP, or 0 for the window being closed. Return true to go on running. */
    bool (*interrupt)(void *context, int signal_number);
    void (*stop)(void *context); /* after `start` succeeded: close your libuv handles */
} cli_job_t;

/* Runs until the job, a signal or the user ends it. Returns the exit status. */
int cli_host_run(const cli_args_t *args, const cli_job_t *job);

uv_loop_t *cli_host_loop(cli_host_t *host);
seglcd_hub_t *cli_host_hub(cli_host_t *host);
const cli_args_t *cli_host_args(const cli_host_t *host);

/* HOST:PORT of the line protocol, and of pigpio's; NULL where there is none. */
const char *cli_host_address(const cli_host_t *host);
const char *cli_host_pigpio_address(const cli_host_t *host);

/* Change the status, then call cli_host_touch() to have the window show it. */
seglcd_status_t *cli_host_status(cli_host_t *host);
void cli_host_touch(cli_host_t *host);

/* The job is done, with this exit status. A window stays until the user closes it; without one,
 * or after an interrupt, the run ends once the clients' waiting lines have run. */
void cli_host_done(cli_host_t *host, int status);

#endif
