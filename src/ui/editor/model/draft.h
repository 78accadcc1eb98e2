/* One edit in the making: a copy of the document's tree, beside the panel that it gave before the
 * edit. Operations name elements and segments by their place in that panel. */
#ifndef SEGLCD_UI_EDITOR_MODEL_DRAFT_H
#define SEGLCD_UI_EDITOR_MODEL_DRAFT_H

#include "panel/panel.h"
#include "ui/editor/model/tree.h"

typedef struct {
    const seglcd_panel_t *panel;
    cJSON *root;
    cJSON *list;      /* its "elements" */
    cJSON **elements; /* one for each of the panel's; NULL once deleted */
    size_t lost_wires;
    bool failed;
    seglcd_error_t error;
} ui_draft_t;

/* Some of a panel's elements, in the order in which they were chosen. Start with `= {0}`. */
typedef struct {
    size_t *items;
    size_t count, capacity;
} ui_selection_t;

/* `panel` must outlive the draft. */
void ui_draft_open(ui_draft_t *draft, const seglcd_panel_t *panel);
void ui_draft_free(ui_draft_t *draft);

/* Marks the draft as one that must not be committed. */
#define UI_DRAFT_FAIL(draft, ...)                                                                  \
    ((draft)->failed = true, seglcd_error_set(&(draft)->error, __VA_ARGS__))

/* Loads a tree as the draft's panel was loaded. The message names no file, line or key. */
seglcd_panel_t *ui_draft_load(const ui_draft_t *draft, const cJSON *root, seglcd_error_t *error);

/* The first takes only an element that is not selected yet. */
void ui_selection_add(ui_selection_t *selection, size_t element);
void ui_selection_toggle(ui_selection_t *selection, size_t element);

/* Selects `count` elements from `first` on, and no others. */
void ui_selection_set(ui_selection_t *selection, size_t first, size_t count);

/* A flag for each of the panel's elements. Release it with free(). */
bool *ui_selection_flags(const ui_selection_t *selection, const seglcd_panel_t *panel);

void ui_selection_free(ui_selection_t *selection);

#endif
