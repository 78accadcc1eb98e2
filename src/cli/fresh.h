/* Saving a panel that a command has made, without losing one that is there. */
#ifndef SEGLCD_CLI_FRESH_H
#define SEGLCD_CLI_FRESH_H

#include "cli/command.h"

/* Whether `path` is an ordinary file with something in it. */
bool cli_is_filled(const char *path);

/* Fails when it is, unless --force was given. */
bool cli_check_fresh(const cli_args_t *args, const char *path, seglcd_error_t *error);

/* Whether two paths lead to one file. */
bool cli_same_file(const char *a, const char *b);

#endif
