/* seglcd play: runs a script in virtual time. */
#include "cli/rig.h"

#include <signal.h>
#include <stdio.h>

static volatile sig_atomic_t interrupted;

static void on_signal(int signal_number)
{
    interrupted = signal_number;
}

static void catch_signals(void)
{
    /* Without SA_RESTART, so that a read from a silent pipe ends too. */
    struct sigaction action = {.sa_handler = on_signal};

    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGHUP, &action, NULL);
}

static int run_script(seglcd_session_t *session, seglcd_reader_t *reader, bool replies)
{
    int status = CLI_FINE;
    seglcd_error_t error;
    seglcd_line_t line;

    while (!interrupted && seglcd_reader_next(reader, &line, &error)) {
        seglcd_outcome_t outcome = seglcd_session_run_through(session, &line);
        if (replies && outcome != SEGLCD_SILENT) {
            puts(seglcd_buffer_text(&seglcd_session_reply(session)->text));
        }
        if (outcome == SEGLCD_FAILED || outcome == SEGLCD_FAULTY) {
            status = cli_rig_report(reader->name, outcome, seglcd_session_reply(session));
            if (outcome == SEGLCD_FAULTY) {
                return status;
            }
        }
    }
    if (interrupted) {
        return 128 + interrupted;
    }
    if (reader->failed) {
        return cli_refuse(&error);
    }
    if (seglcd_session_open_repeat(session) != 0) {
        fprintf(stderr, "%s:%lu: this repeat has no end\n", reader->name,
                seglcd_session_open_repeat(session));
        return CLI_BAD_INPUT;
    }
    return status;
}

static int run(const cli_args_t *args)
{
    seglcd_error_t error;
    seglcd_reader_t reader;
    cli_rig_t rig;

    if (!seglcd_reader_open(&reader, args->operands[1], &error)) {
        return cli_refuse(&error);
    }
    catch_signals();
    if (!cli_rig_open(&rig, args, args->operands[0], &error)) {
        seglcd_reader_close(&reader);
        return cli_refuse(&error);
    }
    rig.stage.virtual_time = true;
    rig.stage.unattended = true;

    seglcd_session_t *session = seglcd_session_create(&rig.stage, reader.name);
    int status = run_script(session, &reader, cli_option(args, "--replies") != NULL);
    seglcd_session_destroy(session);
    seglcd_reader_close(&reader);
    return cli_rig_close(&rig, status);
}

static const cli_option_t options[] = {
    {"--replies", NULL, "Print what the socket would answer", NULL},
    {0},
};

const cli_command_t cli_play = {
    .name = "play",
    .operands = "PANEL FILE",
    .summary = "Run a script or a logic analyser's capture",
    .min_operands = 2,
    .max_operands = 2,
    .groups = CLI_DRIVER_OPTIONS | CLI_RUN_OPTIONS,
    .options = options,
    .run = run,
};
