#include "cli/fresh.h"

#include <string.h>
#include <sys/stat.h>

bool cli_is_filled(const char *path)
{
    struct stat status;
    return strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
           status.st_size > 0;
}

bool cli_check_fresh(const cli_args_t *args, const char *path, seglcd_error_t *error)
{
    return !cli_is_filled(path) || cli_option(args, "--force") != NULL ||
           SEGLCD_FAIL(
               error, "%s already exists. Choose another name, or add --force to replace it", path);
}

bool cli_same_file(const char *a, const char *b)
{
    struct stat first;
    struct stat second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && S_ISREG(first.st_mode) &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}
