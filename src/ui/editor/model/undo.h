/* The steps that led to a text, for undo and redo. A step keeps only the stretch that it changed,
 * so there is no need to limit their number. */
#ifndef SEGLCD_UI_EDITOR_MODEL_UNDO_H
#define SEGLCD_UI_EDITOR_MODEL_UNDO_H

#include "base/buffer.h"

typedef enum { UI_UNDO, UI_REDO } ui_travel_t;

/* Start with `= {0}`. */
typedef struct {
    struct ui_step *steps;
    size_t done, count, capacity;
} ui_undo_t;

/* Forgets the steps that were undone. Equal texts make no step. `label` must outlive it. */
void ui_undo_record(ui_undo_t *history, const char *before, const char *after, const char *label);

/* The label of the next step that way, or NULL when there is none. */
const char *ui_undo_label(const ui_undo_t *history, ui_travel_t way);

/* Adds what `text` becomes by the next step that way, which must exist. */
void ui_undo_preview(const ui_undo_t *history, ui_travel_t way, const char *text,
                     seglcd_buffer_t *out);
void ui_undo_travel(ui_undo_t *history, ui_travel_t way);

void ui_undo_free(ui_undo_t *history);

#endif
