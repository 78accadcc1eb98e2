/* A live run's insides, for host.c and host_panel.c. */
#ifndef SEGLCD_CLI_HOST_PRIVATE_H
#define SEGLCD_CLI_HOST_PRIVATE_H

#include "cli/demo_player.h"
#include "cli/monitor.h"
#include "cli/playback.h"
#include "cli/watch.h"
#include "server/listener.h"

enum { CLI_HOST_SIGNALS = 3 };

struct cli_host {
    const cli_job_t *job;
    cli_rig_t rig;
    uv_loop_t loop;
    uv_signal_t signals[CLI_HOST_SIGNALS];
    uv_timer_t flush, drain;
    seglcd_hub_t *hub;
    seglcd_listener_t *lines, *pigpio;
    seglcd_status_t status;
    seglcd_link_t *link;    /* with a window */
    cli_monitor_t *monitor; /* perhaps, without one */
    cli_watch_t *watch;
    cli_demo_player_t demo;
    cli_playback_t *playback;
    bool started, interrupted, done;
    int drain_turns;
    int exit_status;
};

/* Watches the file of the panel that is on the chips, if it has one. */
void cli_host_watch_panel(cli_host_t *host);

/* Does what SEGLCD_ASK_PANEL and SEGLCD_ASK_OPEN ask. */
bool cli_host_use_panel(cli_host_t *host, seglcd_panel_t *panel, seglcd_error_t *error);
bool cli_host_open(cli_host_t *host, const char *name, seglcd_error_t *error);

#endif
