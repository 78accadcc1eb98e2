#include "scan.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

bool seglcd_ino_is_word_character(char c)
{
    return isalnum((unsigned char)c) || c == '_' || (unsigned char)c >= 0x80;
}

/* --- Tokens --- */

/* Each of these returns where the thing at `at` ends, or `at` if there is no such thing. */

static const char *skip_splice(const char *at)
{
    return strncmp(at, "\\\n", 2) == 0 ? at + 2 : at;
}

static const char *skip_comment(const char *at)
{
    if (strncmp(at, "/*", 2) == 0) {
        const char *end = strstr(at + 2, "*/");
        return end != NULL ? end + 2 : at + strlen(at);
    }
    if (strncmp(at, "//", 2) == 0) {
        while (*at != '\0' && *at != '\n') {
            at = skip_splice(at) != at ? at + 2 : at + 1;
        }
    }
    return at;
}

/* A quote that is left open, as in the prose of an `#if 0`, ends with its line. */
static const char *skip_quoted(const char *at)
{
    const char quote = *at;
    if (quote != '"' && quote != '\'') {
        return at;
    }
    for (at++; *at != '\0' && *at != '\n' && *at != quote; at++) {
        at += at[0] == '\\' && at[1] != '\0';
    }
    return at + (*at == quote);
}

static const char *skip_raw_string(const char *at)
{
    char closing[20] = ")";
    size_t length = 0;
    if (strncmp(at, "R\"", 2) != 0) {
        return at;
    }
    for (; length < 16 && at[2 + length] != '\0' && at[2 + length] != '('; length++) {
        closing[1 + length] = at[2 + length];
    }
    closing[1 + length] = '"';
    const char *end = strstr(at + 2 + length, closing);
    return end != NULL ? end + length + 2 : at + strlen(at);
}

static const char *skip_directive(const char *at)
{
    while (*at != '\0' && *at != '\n') {
        const char *next = skip_splice(at);
        next = next != at ? next : skip_comment(at);
        next = next != at ? next : skip_quoted(at);
        at = next != at ? next : at + 1;
    }
    return at;
}

static const char *skip_word(const char *at)
{
    const bool is_number = isdigit((unsigned char)*at);
    while (seglcd_ino_is_word_character(*at) || (is_number && *at == '\'')) {
        at++;
    }
    return at;
}

static ino_token_t read_token(const char *at)
{
    ino_token_t token = {.kind = INO_LITERAL, .text = at};
    const char *end = *at == 'R' ? skip_raw_string(at) : skip_quoted(at);
    if (end == at) {
        end = *at == '#' ? skip_directive(at) : skip_word(at);
        token.kind = *at == '#' ? INO_DIRECTIVE : end != at ? INO_WORD : INO_SIGN;
    }
    token.length = end != at ? (size_t)(end - at) : 1;
    return token;
}

/* With no `tokens`, only counts them. */
static size_t read_tokens(const char *at, ino_token_t *tokens)
{
    size_t count = 0;
    while (*at != '\0') {
        const char *next = isspace((unsigned char)*at) ? at + 1 : skip_comment(skip_splice(at));
        if (next == at) {
            const ino_token_t token = read_token(at);
            if (tokens != NULL) {
                tokens[count] = token;
            }
            count++;
            next = at + token.length;
        }
        at = next;
    }
    return count;
}

/* --- Statements --- */

typedef struct {
    ino_scan_t *scan;
    const ino_branch_t *branch;
    ino_statement_t statement;  /* `first` is NULL between two */
    const ino_token_t *opening; /* the last `(` outside all brackets */
    bool is_block;              /* its `}` ends it */
    int braces, parentheses;
} reader_t;

static bool is(const ino_token_t *token, const char *text)
{
    return token->length == strlen(text) && memcmp(token->text, text, token->length) == 0;
}

static void end_statement(reader_t *reader, const ino_token_t *end)
{
    reader->statement.end = end;
    reader->scan->statements[reader->scan->statement_count++] = reader->statement;
    reader->statement.first = NULL;
    reader->parentheses = 0;
}

static bool is_if_0(const char *word)
{
    const char *condition = word + 2 + strspn(word + 2, " \t");
    return condition > word + 2 && condition[0] == '0' &&
           !seglcd_ino_is_word_character(condition[1]) &&
           condition[1 + strspn(condition + 1, " \t")] != '|';
}

static void take_directive(reader_t *reader, const ino_token_t *token)
{
    const char *word = token->text + 1 + strspn(token->text + 1, " \t");
    const ino_branch_t *now = reader->branch;
    ino_branch_t next = {.directive = token, .outer = now, .braces = reader->braces};
    if (now != NULL && strncmp(word, "endif", 5) == 0) {
        reader->branch = now->outer;
        return;
    }
    if (now != NULL && strncmp(word, "el", 2) == 0) {
        /* Two branches may each open the same function. */
        next = (ino_branch_t){token, now->outer, now, now->braces, false};
        reader->braces = now->braces;
        if (reader->statement.first != NULL && reader->statement.first > now->directive) {
            end_statement(reader, token);
        }
    } else if (strncmp(word, "if", 2) == 0) {
        next.is_dead = is_if_0(word);
    } else {
        return;
    }
    next.is_dead |= next.outer != NULL && next.outer->is_dead;
    reader->scan->branches[reader->scan->branch_count] = next;
    reader->branch = &reader->scan->branches[reader->scan->branch_count++];
}

/* Not for a method, an operator, a macro such as ISR(), or with a default argument, which may be
 * given only once. */
static const ino_token_t *find_name(const reader_t *reader, const ino_token_t *body)
{
    const ino_token_t *first = reader->statement.first, *opening = reader->opening;
    if (opening == NULL || opening - first < 2 || opening[-1].kind != INO_WORD ||
        is(opening - 2, ":") || is(opening - 2, ",")) {
        return NULL;
    }
    bool after_macro = false, has_attribute = false;
    for (const ino_token_t *token = first; token < body; token++) {
        if (token->kind == INO_DIRECTIVE || is(token, "=") || is(token, "operator")) {
            return NULL;
        }
        after_macro |= token < opening && is(token, ")");
        has_attribute |= is(token, "__attribute__");
    }
    return after_macro && !has_attribute ? NULL : opening - 1;
}

static void open_outer_brace(reader_t *reader, const ino_token_t *token)
{
    ino_statement_t *statement = &reader->statement;
    const bool is_function = token > statement->first && !statement->assigns &&
                             (is(token - 1, ")") || is(token - 1, "const") ||
                              is(token - 1, "noexcept") || token[-1].kind == INO_DIRECTIVE) &&
                             reader->opening != NULL;
    reader->is_block = is_function || is(statement->first, "namespace") ||
                       (is(statement->first, "extern") && !statement->assigns);
    if (is_function && statement->body == NULL) {
        statement->body = token;
        statement->name = find_name(reader, token);
    }
}

static void take_token(reader_t *reader, const ino_token_t *token)
{
    ino_statement_t *statement = &reader->statement;
    const bool outside = reader->braces == 0 && reader->parentheses == 0;
    if (statement->first == NULL) {
        *statement = (ino_statement_t){.first = token, .branch = reader->branch};
        reader->opening = NULL;
        reader->is_block = false;
    }
    if (outside && is(token, "{")) {
        open_outer_brace(reader, token);
    } else if (outside && is(token, "(")) {
        reader->opening = token;
    } else if (outside && is(token, "=")) {
        const ino_token_t *first = statement->first;
        statement->assigns |= !(token > first && is(token - 1, "operator")) &&
                              !(token > first + 1 && is(token - 2, "operator"));
    }
    if (reader->braces == 0) {
        reader->parentheses += is(token, "(") - (is(token, ")") && reader->parentheses > 0);
    }
    reader->braces += is(token, "{") - (is(token, "}") && reader->braces > 0);
    if (reader->braces == 0 && (is(token, ";") || (reader->is_block && is(token, "}")))) {
        end_statement(reader, token + 1);
    }
}

bool seglcd_ino_scan(ino_scan_t *scan, const char *text)
{
    const size_t count = read_tokens(text, NULL);
    *scan = (ino_scan_t){.tokens = calloc(count + 1, sizeof(ino_token_t)),
                         .branches = calloc(count + 1, sizeof(ino_branch_t)),
                         .statements = calloc(count + 1, sizeof(ino_statement_t))};
    if (scan->tokens == NULL || scan->branches == NULL || scan->statements == NULL) {
        return false;
    }
    scan->token_count = read_tokens(text, scan->tokens);
    reader_t reader = {.scan = scan};
    for (size_t i = 0; i < scan->token_count; i++) {
        if (scan->tokens[i].kind == INO_DIRECTIVE) {
            take_directive(&reader, &scan->tokens[i]);
        } else if (reader.branch == NULL || !reader.branch->is_dead) {
            take_token(&reader, &scan->tokens[i]);
        }
    }
    return true;
}

void seglcd_ino_scan_free(ino_scan_t *scan)
{
    free(scan->tokens);
    free(scan->branches);
    free(scan->statements);
}
