/* seglcd_ino OUTPUT TAB...: joins a sketch's .ino files into one C++ file, as the IDE does. */
#include "prototypes.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* Any line end becomes LF, and a byte-order mark goes. */
static bool copy_tab(const char *path, FILE *out)
{
    FILE *in = fopen(path, "rb");
    char mark[3];
    if (in == NULL) {
        fprintf(stderr, "%s: %s\n", path, strerror(errno));
        return false;
    }
    fputs("\n#line 1 \"", out);
    for (const char *at = path; *at != '\0'; at++) {
        fprintf(out, *at == '"' || *at == '\\' ? "\\%c" : "%c", *at);
    }
    fputs("\"\n", out);
    if (fread(mark, 1, sizeof mark, in) != sizeof mark || memcmp(mark, "\xEF\xBB\xBF", 3) != 0) {
        rewind(in);
    }
    int c = getc(in);
    for (int previous = 0; c != EOF && c != '\0'; previous = c, c = getc(in)) {
        if (c != '\n' || previous != '\r') {
            putc(c == '\r' ? '\n' : c, out);
        }
    }
    putc('\n', out);
    const bool copied = c == EOF && !ferror(in);
    if (!copied) {
        fprintf(stderr, "%s: cannot be read as text. Save it as UTF-8.\n", path);
    }
    fclose(in);
    return copied;
}

static bool write_output(const char *path, const char *text)
{
    FILE *out = fopen(path, "wb");
    bool written = out != NULL && seglcd_ino_add_prototypes(text, out) && !ferror(out);
    written = out != NULL && fclose(out) == 0 && written;
    if (!written) {
        fprintf(stderr, "%s: %s\n", path, strerror(errno));
    }
    return written;
}

int main(int argc, char **argv)
{
    char *text = NULL;
    size_t length = 0;
    FILE *joined = argc >= 3 ? open_memstream(&text, &length) : NULL;
    if (joined == NULL) {
        fputs("usage: seglcd_ino OUTPUT TAB...\n", stderr);
        return 2;
    }
    bool fine = fputs("#include <Arduino.h>", joined) >= 0;
    for (int i = 2; fine && i < argc; i++) {
        fine = copy_tab(argv[i], joined);
    }
    fine = fclose(joined) == 0 && fine && write_output(argv[1], text);
    free(text);
    return fine ? 0 : 2;
}
