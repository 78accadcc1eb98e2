/* Commands and their options. */
#ifndef SEGLCD_CLI_COMMAND_H
#define SEGLCD_CLI_COMMAND_H

#include "base/error.h"

#include <stddef.h>

enum { CLI_FINE = 0, CLI_CHECK_FAILED = 1, CLI_BAD_INPUT = 2 };

typedef struct {
    const char *name;  /* "--png" */
    const char *value; /* "FILE", or NULL for a flag */
    const char *help;
    const char *alias; /* "-o", or NULL */
} cli_option_t;

/* Groups of options that several commands take. */
enum {
    CLI_DRIVER_OPTIONS = 1, /* --chip, --set */
    CLI_RUN_OPTIONS = 2,    /* --power-on, --time, --state, --png, --record, --strict, ... */
    CLI_LIVE_OPTIONS = 4,   /* --listen, --pigpio, --headless, and those of the window */
};

typedef struct cli_args cli_args_t;

typedef struct {
    const char *name;
    const char *operands;           /* "PANEL FILE" */
    const char *summary;            /* one line */
    const char *details;            /* paragraphs for --help, or NULL */
    int min_operands, max_operands; /* -1: any number */
    unsigned groups;
    const cli_option_t *options; /* its own, ended by a NULL name; or NULL */
    int (*run)(const cli_args_t *args);
} cli_command_t;

typedef struct {
    const char *name, *value;
} cli_given_t;

struct cli_args {
    const cli_command_t *command;
    char **operands; /* NULL-terminated; includes those after "--" */
    int operand_count;
    int before_dashes; /* how many of them came before "--"; -1 without it */
    cli_given_t *given;
    size_t given_count;
};

/* The option's last value: "" for a flag, NULL when it was not given. */
const char *cli_option(const cli_args_t *args, const char *name);

/* Leaves `value` alone when the option was not given. */
bool cli_option_integer(const cli_args_t *args, const char *name, int low, int high, int *value,
                        seglcd_error_t *error);

/* Fills `args`, which cli_args_free() releases in any case. `argv` is what follows the command. */
bool cli_args_parse(cli_args_t *args, const cli_command_t *command, char **argv,
                    seglcd_error_t *error);
void cli_args_free(cli_args_t *args);

void cli_print_help(const cli_command_t *command);

/* Prints "seglcd: " and a line on standard error. */
void cli_say(const char *format, ...) SEGLCD_PRINTF(1);

/* Prints the error and returns CLI_BAD_INPUT. */
int cli_refuse(const seglcd_error_t *error);

extern const cli_command_t cli_serve, cli_demo, cli_run, cli_play, cli_send, cli_list, cli_check,
    cli_new, cli_edit, cli_import, cli_export;

#endif
