#include "prototypes.h"

#include "scan.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_DIRECTIVES = 256 };

typedef struct {
    const ino_statement_t *definition;
    const ino_statement_t *declared_at; /* the last place */
    bool in_macro;                      /* so any function may be using it */
} function_t;

typedef struct {
    FILE *out;
    function_t *functions; /* sorted by name */
    size_t count;
    function_t **in_macros; /* that are still to be declared */
    size_t in_macro_count;
    const char *written; /* how far the text is */
    unsigned long line;  /* of that place */
} writer_t;

static int compare_names(const ino_token_t *a, const ino_token_t *b)
{
    return a->length != b->length ? (a->length < b->length ? -1 : 1)
                                  : memcmp(a->text, b->text, a->length);
}

static int compare_functions(const void *a, const void *b)
{
    const ino_token_t *left = ((const function_t *)a)->definition->name;
    const ino_token_t *right = ((const function_t *)b)->definition->name;
    const int order = compare_names(left, right);
    return order != 0 ? order : (left > right) - (left < right);
}

/* The index of the first function with this name, if there is one. */
static size_t find(const writer_t *writer, const ino_token_t *name)
{
    size_t low = 0, high = writer->count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (compare_names(writer->functions[middle].definition->name, name) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static bool is_named(const writer_t *writer, size_t i, const ino_token_t *name)
{
    return i < writer->count && compare_names(writer->functions[i].definition->name, name) == 0;
}

/* Copies the text up to `end`, following the #line that opens each tab. */
static void write_up_to(writer_t *writer, const char *end)
{
    fwrite(writer->written, 1, (size_t)(end - writer->written), writer->out);
    for (; writer->written < end; writer->written++) {
        if (strncmp(writer->written, "#line ", 6) == 0) {
            writer->line = strtoul(writer->written + 6, NULL, 10) - 1;
        }
        writer->line += *writer->written == '\n';
    }
}

static bool is_within(const ino_branch_t *inner, const ino_branch_t *outer)
{
    while (inner != NULL && inner != outer) {
        inner = inner->outer;
    }
    return inner == outer;
}

/* The prototype goes inside the same conditions as the definition, less those that hold here. */
static void write_prototype(writer_t *writer, const ino_statement_t *definition,
                            const ino_statement_t *here)
{
    const ino_token_t *directives[MAX_DIRECTIVES];
    size_t count = 0, levels = 0;
    for (const ino_branch_t *level = definition->branch;
         level != NULL && !is_within(here->branch, level); level = level->outer, levels++) {
        for (const ino_branch_t *branch = level; branch != NULL; branch = branch->preceding) {
            if (count == MAX_DIRECTIVES) {
                return;
            }
            directives[count++] = branch->directive;
        }
    }
    write_up_to(writer, here->first->text);
    fputc('\n', writer->out);
    while (count-- > 0) {
        fprintf(writer->out, "%.*s\n", (int)directives[count]->length, directives[count]->text);
    }
    const ino_token_t *last = definition->body - 1;
    fprintf(writer->out, "%.*s;\n", (int)(last->text + last->length - definition->first->text),
            definition->first->text);
    while (levels-- > 0) {
        fputs("#endif\n", writer->out);
    }
    fprintf(writer->out, "#line %lu\n", writer->line);
}

static void declare(writer_t *writer, function_t *function, const ino_statement_t *here)
{
    const ino_statement_t *before = function->declared_at;
    if (function->definition > here &&
        (before == NULL || !is_within(here->branch, before->branch))) {
        write_prototype(writer, function->definition, here);
        function->declared_at = here;
    }
}

static void note_macro(writer_t *writer, const ino_token_t *directive)
{
    ino_token_t word = {.text = directive->text};
    for (size_t at = 0; at <= directive->length; at++) {
        if (at < directive->length && seglcd_ino_is_word_character(directive->text[at])) {
            word.length++;
            continue;
        }
        for (size_t i = find(writer, &word); is_named(writer, i, &word); i++) {
            if (!writer->functions[i].in_macro) {
                writer->functions[i].in_macro = true;
                writer->in_macros[writer->in_macro_count++] = &writer->functions[i];
            }
        }
        word = (ino_token_t){.text = directive->text + at + 1};
    }
}

/* Up to the first function, types are still being defined, and a prototype might come before one
 * that it needs. There, only an initial value or a constructor's argument counts as a use. */
static void declare_uses(writer_t *writer, const ino_statement_t *here, bool past_first_function)
{
    int braces = 0, parentheses = 0;
    for (const ino_token_t *token = here->first; token < here->end; token++) {
        const int sign = token->kind == INO_SIGN ? (unsigned char)token->text[0] : 0;
        braces += (sign == '{') - (sign == '}');
        parentheses += (sign == '(') - (sign == ')');
        const bool is_use = here->assigns || (braces == 0 ? parentheses > 0 : past_first_function);
        if (token->kind != INO_WORD || !is_use ||
            (token > here->first && token[-1].text[0] == '.')) {
            continue;
        }
        for (size_t i = find(writer, token); is_named(writer, i, token); i++) {
            declare(writer, &writer->functions[i], here);
        }
    }
    for (size_t i = 0; here->body != NULL && i < writer->in_macro_count; i++) {
        declare(writer, writer->in_macros[i], here);
    }
    if (here->body != NULL && here->branch == NULL) {
        writer->in_macro_count = 0;
    }
}

static void pass_directives(writer_t *writer, const ino_token_t *token, const ino_token_t *end)
{
    for (; token < end; token++) {
        const char *word =
            token->kind == INO_DIRECTIVE ? token->text + strspn(token->text, "# \t") : "";
        if (strncmp(word, "define", 6) == 0) {
            note_macro(writer, token);
        } else if (strncmp(word, "el", 2) == 0 || strncmp(word, "endif", 5) == 0) {
            /* A #line of ours in the branch that ends here may have been skipped with it. */
            write_up_to(writer, token->text + token->length);
            fprintf(writer->out, "\n#line %lu", writer->line + 1);
        }
    }
}

static void write_all(writer_t *writer, const ino_scan_t *scan)
{
    for (size_t i = 0; i < scan->statement_count; i++) {
        if (scan->statements[i].name != NULL) {
            writer->functions[writer->count++].definition = &scan->statements[i];
        }
    }
    qsort(writer->functions, writer->count, sizeof(function_t), compare_functions);

    const ino_token_t *token = scan->tokens;
    bool past_first_function = false;
    for (size_t i = 0; i < scan->statement_count; i++) {
        const ino_statement_t *here = &scan->statements[i];
        pass_directives(writer, token, here->first);
        token = here->first;
        past_first_function |= here->body != NULL;
        declare_uses(writer, here, past_first_function);
    }
    pass_directives(writer, token, scan->tokens + scan->token_count);
    fputs(writer->written, writer->out);
}

bool seglcd_ino_add_prototypes(const char *text, FILE *out)
{
    ino_scan_t scan;
    bool done = seglcd_ino_scan(&scan, text);
    writer_t writer = {.out = out,
                       .functions = calloc(scan.statement_count + 1, sizeof(function_t)),
                       .in_macros = calloc(scan.statement_count + 1, sizeof(function_t *)),
                       .written = text,
                       .line = 1};
    done = done && writer.functions != NULL && writer.in_macros != NULL;
    if (done) {
        write_all(&writer, &scan);
    }
    free(writer.functions);
    free(writer.in_macros);
    seglcd_ino_scan_free(&scan);
    return done;
}
