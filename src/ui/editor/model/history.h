/* The steps that led to a text, for undo and redo. A step keeps only the stretch that it changed,
 * so there is no need to limit their number. */
#ifndef SEGLCD_UI_EDITOR_MODEL_HISTORY_H
#define SEGLCD_UI_EDITOR_MODEL_HISTORY_H

#include "base/buffer.h"

typedef enum { UI_UNDO, UI_REDO } ui_travel_t;

/* Start with `= {0}`. */
typedef struct {
    struct ui_step *steps;
    size_t done, count, capacity;
} ui_history_t;

/* Forgets the steps that were undone. Equal texts make no step. `label` must outlive it. */
void ui_history_record(ui_history_t *history, const char *before, const char *after,
                       const char *label);

/* The label of the next step that way, or NULL when there is none. */
const char *ui_history_label(const ui_history_t *history, ui_travel_t way);

/* Adds what `text` becomes by the next step that way, which must exist. */
void ui_history_preview(const ui_history_t *history, ui_travel_t way, const char *text,
                        seglcd_buffer_t *out);
void ui_history_travel(ui_history_t *history, ui_travel_t way);

void ui_history_free(ui_history_t *history);

#endif
