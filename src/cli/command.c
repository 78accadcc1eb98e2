#include "cli/command.h"

#include "base/memory.h"
#include "base/text.h"
#include "cli/recorders.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_TABLES = 6, HELP_COLUMN = 24 };

static const cli_option_t driver_options[] = {
    {"--chip", "NAME", "PCF85176, PCF8576E or PCE85176AUG, in place of the panel's", NULL},
    {"--set", "NAME=VALUE", "Set vlcd, vdd, temperature or clock; may be repeated", NULL},
    {0},
};

static const cli_option_t run_options[] = {
    {"--power-on", "STATE", "What is undefined at power-on: zero, ones or random[:SEED]", NULL},
    {"--time", "real|manual", "With manual, only wait lines move time", NULL},
    {"--strict", NULL, "Fail if there is a warning at the end", NULL},
    {"--verbose", NULL, "Explain every byte on standard error", "-v"},
    {"--state", "FILE", "Write the state as JSON at the end; - is standard output", NULL},
    {"--png", "FILE", "Write a picture at the end", NULL},
    {"--width", "PIXELS", "The width of pictures", NULL},
    {0},
};

static const cli_option_t live_options[] = {
    {"--listen", "HOST:PORT", "Where the socket listens; port 0 picks a free one", NULL},
    {"--pigpio", "HOST:PORT", "Also speak pigpio's protocol there", NULL},
    {"--headless", NULL, "Open no window", NULL},
    {"--size", "WxH", "The window's size in pixels", NULL},
    {"--tab", "NAME", "Open the window on this tab", NULL},
    {"--present", NULL, "Open full screen, with only the product", NULL},
    {0},
};

/* Fills `tables` with the options that a command takes, and ends it with NULL. */
static void list_tables(const cli_command_t *command, const cli_option_t *tables[MOST_TABLES])
{
    if (command->options != NULL) {
        *tables++ = command->options;
    }
    if (command->groups & CLI_LIVE_OPTIONS) {
        *tables++ = live_options;
    }
    if (command->groups & CLI_DRIVER_OPTIONS) {
        *tables++ = driver_options;
    }
    if (command->groups & CLI_RUN_OPTIONS) {
        *tables++ = run_options;
        *tables++ = cli_recorder_options;
    }
    *tables = NULL;
}

static const cli_option_t *find_option(const cli_command_t *command, const char *word,
                                       seglcd_error_t *error)
{
    const cli_option_t *tables[MOST_TABLES];
    char name[64];
    seglcd_nearest_t nearest = {.word = name};

    seglcd_text_copy(name, sizeof name, word);
    name[strcspn(name, "=")] = '\0';
    list_tables(command, tables);
    for (const cli_option_t **table = tables; *table != NULL; table++) {
        for (const cli_option_t *option = *table; option->name != NULL; option++) {
            if (strcmp(name, option->name) == 0 ||
                (option->alias && strcmp(name, option->alias) == 0)) {
                return option;
            }
            seglcd_nearest_offer(&nearest, option->name);
        }
    }
    if (seglcd_nearest_is_close(&nearest)) {
        seglcd_error_set(error, "%s has no option %s. Did you mean %s?", command->name, name,
                         nearest.best);
    } else {
        seglcd_error_set(error, "%s has no option %s. See \"seglcd %s --help\"", command->name,
                         name, command->name);
    }
    return NULL;
}

/* Reads the option at `*argv`, and steps past its value if that is the next word. */
static bool take_option(cli_args_t *args, char ***argv, seglcd_error_t *error)
{
    const cli_option_t *option = find_option(args->command, **argv, error);
    const char *equals = strchr(**argv, '=');
    const char *value = equals != NULL ? equals + 1 : "";

    if (option == NULL) {
        return false;
    }
    if (option->value == NULL && equals != NULL) {
        return SEGLCD_FAIL(error, "%s takes no value. Write it by itself", option->name);
    }
    if (option->value != NULL && equals == NULL) {
        value = *++*argv;
        if (value == NULL || strncmp(value, "--", 2) == 0) {
            return SEGLCD_FAIL(error, "%s needs a value. Write %s %s", option->name, option->name,
                               option->value);
        }
    }
    args->given[args->given_count++] = (cli_given_t){option->name, value};
    return true;
}

bool cli_args_parse(cli_args_t *args, const cli_command_t *command, char **argv,
                    seglcd_error_t *error)
{
    size_t count = 0;

    while (argv[count] != NULL) {
        count++;
    }
    *args = (cli_args_t){.command = command, .before_dashes = -1};
    args->operands = seglcd_alloc(count + 1, sizeof *args->operands);
    args->given = seglcd_alloc(count, sizeof *args->given);
    for (; *argv != NULL; argv++) {
        if (args->before_dashes >= 0 || (*argv)[0] != '-' || (*argv)[1] == '\0') {
            args->operands[args->operand_count++] = *argv;
        } else if (strcmp(*argv, "--") == 0) {
            args->before_dashes = args->operand_count;
        } else if (!take_option(args, &argv, error)) {
            return false;
        }
    }
    bool too_few = args->operand_count < command->min_operands;
    if (too_few || (command->max_operands >= 0 && args->operand_count > command->max_operands)) {
        return SEGLCD_FAIL(error, "%s has too %s arguments. Write: seglcd %s %s", command->name,
                           too_few ? "few" : "many", command->name, command->operands);
    }
    return true;
}

void cli_args_free(cli_args_t *args)
{
    free(args->operands);
    free(args->given);
}

void cli_print_help(const cli_command_t *command)
{
    const cli_option_t *tables[MOST_TABLES];

    printf("usage: seglcd %s [OPTION...] %s\n\n%s.\n", command->name, command->operands,
           command->summary);
    if (command->details != NULL) {
        printf("\n%s\n", command->details);
    }
    list_tables(command, tables);
    for (const cli_option_t **table = tables; *table != NULL; table++) {
        fputs(table == tables ? "\nOptions:\n" : "", stdout);
        for (const cli_option_t *option = *table; option->name != NULL; option++) {
            int used =
                printf("  %s%s%s %s", option->alias ? option->alias : "", option->alias ? ", " : "",
                       option->name, option->value ? option->value : "");
            printf("%*s %s\n", used < HELP_COLUMN ? HELP_COLUMN - used : 0, "", option->help);
        }
    }
}

const char *cli_option(const cli_args_t *args, const char *name)
{
    for (size_t i = args->given_count; i-- > 0;) {
        if (strcmp(args->given[i].name, name) == 0) {
            return args->given[i].value;
        }
    }
    return NULL;
}

bool cli_option_integer(const cli_args_t *args, const char *name, int low, int high, int *value,
                        seglcd_error_t *error)
{
    const char *text = cli_option(args, name);
    double number = *value;

    if (text != NULL && (!seglcd_text_number(text, &number) || number != floor(number) ||
                         number < low || number > high)) {
        return SEGLCD_FAIL(error,
                           "%s cannot be \"%.40s\". Give a whole number from %d to the limit of %d",
                           name, text, low, high);
    }
    *value = (int)number;
    return true;
}

void cli_say(const char *format, ...)
{
    char text[2 * sizeof(seglcd_error_t)];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    fprintf(stderr, "seglcd: %s\n", text);
}

int cli_refuse(const seglcd_error_t *error)
{
    cli_say("%s", error->text);
    return CLI_BAD_INPUT;
}
