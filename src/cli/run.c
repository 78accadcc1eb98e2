/* seglcd run: serves for as long as a command runs. */
#include "cli/host.h"
#include "cli/run_environment.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { CTRL_C_GRACE_MS = 2000, KILL_GRACE_MS = 5000, MAX_BUS = 0xFFFFF };

typedef struct {
    char **command;
    int bus;
    cli_host_t *host;
    cli_environment_t environment;
    uv_process_t process;
    uv_timer_t timer;
    int next_signal; /* for when the timer runs out */
    bool running;
    bool dismissed; /* by closing the window, which is no failure of the command's */
} run_t;

static void on_command_end(uv_process_t *process, int64_t status, int signal_number)
{
    run_t *run = process->data;
    run->running = false;
    uv_timer_stop(&run->timer);
    if (run->dismissed && signal_number != 0) {
        cli_host_done(run->host, CLI_FINE);
        return;
    }
    char ending[256];
    if (signal_number != 0) {
        status = 128 + signal_number;
        snprintf(ending, sizeof ending, "%s ended: %s", run->command[0], strsignal(signal_number));
    } else {
        snprintf(ending, sizeof ending, "%s ended with status %d", run->command[0], (int)status);
    }
    if (signal_number != 0 && signal_number != SIGINT && signal_number != SIGTERM) {
        cli_say("%s", ending);
    }
    seglcd_status_tell(cli_host_status(run->host), status != 0, ending);
    cli_host_touch(run->host);
    cli_host_done(run->host, (int)status);
}

static bool start(void *context, cli_host_t *host, seglcd_error_t *error)
{
    run_t *run = context;
    run->host = host;
    cli_environment_make(&run->environment, run->command[0], run->bus, cli_host_address(host),
                         cli_host_pigpio_address(host));
    uv_stdio_container_t streams[3];
    for (int fd = 0; fd < 3; fd++) {
        streams[fd] = (uv_stdio_container_t){.flags = UV_INHERIT_FD, .data.fd = fd};
    }
    const uv_process_options_t options = {.exit_cb = on_command_end,
                                          .file = run->command[0],
                                          .args = run->command,
                                          .env = run->environment.entries,
                                          .stdio_count = 3,
                                          .stdio = streams};
    const int result = uv_spawn(cli_host_loop(host), &run->process, &options);
    if (result < 0) {
        uv_close((uv_handle_t *)&run->process, NULL);
        const bool is_here = strchr(run->command[0], '/') == NULL && result == UV_ENOENT &&
                             access(run->command[0], X_OK) == 0;
        return SEGLCD_FAIL(error, "cannot run %s: %s%s", run->command[0], uv_strerror(result),
                           is_here ? ". For the one in this folder, put ./ in front." : "");
    }
    uv_timer_init(cli_host_loop(host), &run->timer);
    run->process.data = run->timer.data = run;
    run->running = true;
    return true;
}

static void on_timer(uv_timer_t *timer)
{
    run_t *run = timer->data;
    uv_process_kill(&run->process, run->next_signal);
}

static void signal_later(run_t *run, int signal_number, uint64_t ms)
{
    if (run->next_signal != SIGKILL) {
        run->next_signal = signal_number;
        uv_timer_start(&run->timer, on_timer, ms, 0);
    }
}

static bool is_in_foreground(void)
{
    const int terminal = open("/dev/tty", O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    const bool foreground = terminal >= 0 && tcgetpgrp(terminal) == getpgrp();
    if (terminal >= 0) {
        close(terminal);
    }
    return foreground;
}

/* The emulator outlasts the command, which may want to clear the display on its way out. */
static bool interrupt(void *context, int signal_number)
{
    run_t *run = context;
    if (!run->running) {
        return false;
    }
    if (signal_number == SIGINT && is_in_foreground()) {
        /* Most likely Ctrl-C, which the command has had too: a second would spoil its clean-up. */
        signal_later(run, SIGINT, CTRL_C_GRACE_MS);
        return true;
    }
    run->dismissed = signal_number == 0;
    uv_process_kill(&run->process, run->dismissed ? SIGTERM : signal_number);
    signal_later(run, SIGKILL, KILL_GRACE_MS);
    return true;
}

static void stop(void *context)
{
    run_t *run = context;
    if (run->running) {
        uv_process_kill(&run->process, SIGTERM);
    }
    uv_close((uv_handle_t *)&run->process, NULL);
    uv_close((uv_handle_t *)&run->timer, NULL);
}

static int run_command(const cli_args_t *args)
{
    seglcd_error_t error;
    const int panels = args->before_dashes;
    if (panels < 0 || panels > 1 || args->operand_count == panels) {
        cli_say("run takes a panel, then --, then a command: seglcd run default -- ./firmware");
        return CLI_BAD_INPUT;
    }
    run_t run = {.command = args->operands + panels, .bus = 1};
    if (!cli_option_integer(args, "--bus", 0, MAX_BUS, &run.bus, &error)) {
        return cli_refuse(&error);
    }
    const cli_job_t job = {.panel = panels == 1 ? args->operands[0] : NULL,
                           .listen = "127.0.0.1:0",
                           .stdout_is_theirs = true,
                           .context = &run,
                           .start = start,
                           .interrupt = interrupt,
                           .stop = stop};
    const int status = cli_host_run(args, &job);
    cli_environment_free(&run.environment);
    return status;
}

static const cli_option_t options[] = {
    {"--bus", "N", "Route /dev/i2c-N (default: 1)", NULL},
    {NULL, NULL, NULL, NULL},
};

const cli_command_t cli_run = {
    .name = "run",
    .operands = "PANEL -- COMMAND...",
    .summary = "Run a program with the panel on its I2C bus",
    .details = "COMMAND gets SEGLCD_ADDR, and its /dev/i2c-1 leads to the panel. With --pigpio it\n"
               "also gets PIGPIO_ADDR and PIGPIO_PORT. Its exit status is passed on. A window\n"
               "keeps the last picture until you close it.",
    .min_operands = 1,
    .max_operands = -1,
    .groups = CLI_DRIVER_OPTIONS | CLI_RUN_OPTIONS | CLI_LIVE_OPTIONS,
    .options = options,
    .run = run_command,
};
