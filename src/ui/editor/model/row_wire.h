/* A row's `wire`, as its first pin, its step and the table of one character's parts. An edit keeps
 * the rest of the key, and what `pins` says of the parts that the key does not cover. */
#ifndef SEGLCD_UI_EDITOR_MODEL_ROW_WIRE_H
#define SEGLCD_UI_EDITOR_MODEL_ROW_WIRE_H

#include "ui/editor/model/draft.h"

/* Where a part is, in pins from its character's first. */
typedef struct {
    int pin, backplane;
} ui_spot_t;

typedef struct {
    const char *from; /* as written; it belongs to the draft */
    int step;
    bool own_step, own_pattern;    /* the file gives them */
    int pins;                      /* of a character */
    ui_spot_t spots[SEGLCD_PARTS]; /* `pin` is -1 for a part that the key leaves out */
} ui_row_wire_t;

/* False for a row with no `wire`. */
bool ui_row_wire_read(const ui_draft_t *draft, size_t row, ui_row_wire_t *wire);

/* Adds the parts on a spot as "a+d". Marks other than dp read as they look: , : ' */
void ui_row_wire_add_parts(const ui_row_wire_t *wire, ui_spot_t spot, seglcd_buffer_t *out);

void ui_row_wire_set_from(ui_draft_t *draft, size_t row, const char *pin);

/* The rest are for a row that has a `wire`. An empty step returns to the default. */
void ui_row_wire_set_step(ui_draft_t *draft, size_t row, const char *text);
void ui_row_wire_reset_pattern(ui_draft_t *draft, size_t row);

/* Puts these parts, and no others, on a spot. Where one part comes from another spot, it trades
 * places with what was here, so that a table can be typed over in any order. */
void ui_row_wire_set_parts(ui_draft_t *draft, size_t row, ui_spot_t spot, const char *text);

#endif
