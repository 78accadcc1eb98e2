/* Enough of C++'s grammar to find a sketch's functions: tokens, the statements at file scope, and
 * the branch of #if that each is in. Nothing is an error; the compiler will say what is wrong. */
#ifndef SEGLCD_ADAPTERS_ARDUINO_INO_SCAN_H
#define SEGLCD_ADAPTERS_ARDUINO_INO_SCAN_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    enum { INO_WORD, INO_SIGN, INO_LITERAL, INO_DIRECTIVE } kind;
    const char *text;
    size_t length;
} ino_token_t;

typedef struct ino_branch {
    const ino_token_t *directive;               /* #if, #elif, #else and the like */
    const struct ino_branch *outer, *preceding; /* each may be NULL */
    int braces;                                 /* that were open at the #if */
    bool is_dead;                               /* in an `#if 0`, which may hold prose */
} ino_branch_t;

typedef struct {
    const ino_token_t *first, *end;
    const ino_token_t *body; /* the `{` of a function, or NULL */
    const ino_token_t *name; /* of a function that can have a prototype, or NULL */
    bool assigns;            /* has an `=` outside all brackets */
    const ino_branch_t *branch;
} ino_statement_t;

typedef struct {
    ino_token_t *tokens;
    ino_branch_t *branches;
    ino_statement_t *statements;
    size_t token_count, branch_count, statement_count;
} ino_scan_t;

/* `text` ends in a NUL and must outlive the result. False when memory runs out. Free either way. */
bool seglcd_ino_scan(ino_scan_t *scan, const char *text);
void seglcd_ino_scan_free(ino_scan_t *scan);

bool seglcd_ino_is_word_character(char c);

#endif
