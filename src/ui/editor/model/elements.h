/* Edits to the list of elements. New ones go at its end. */
#ifndef SEGLCD_UI_EDITOR_MODEL_ELEMENTS_H
#define SEGLCD_UI_EDITOR_MODEL_ELEMENTS_H

#include "ui/editor/model/draft.h"

/* What the palette offers. */
typedef struct {
    const char *id;   /* numbered where it is taken */
    const char *json; /* an object with its other keys, at [0, 0], for a glass of 60 x 40 mm */
    const char *icon; /* its "icon" key, or NULL */
} ui_recipe_t;

/* Adds an element of a size that suits the glass: around `center` or, with NULL, where there is
 * room. */
void ui_elements_add(ui_draft_t *draft, const ui_recipe_t *recipe, const seglcd_point_t *center);

/* The copies are not wired. */
void ui_elements_duplicate(ui_draft_t *draft, const ui_selection_t *selection,
                           seglcd_point_t offset);

void ui_elements_delete(ui_draft_t *draft, const ui_selection_t *selection);

/* Takes one element out of the list, and leaves its wiring to the caller. */
void ui_elements_drop(ui_draft_t *draft, size_t element);

void ui_elements_rename(ui_draft_t *draft, size_t element, const char *id);

/* Gives an element an id that says only what type it is. */
void ui_elements_name(ui_draft_t *draft, size_t element);

/* Drops the keys that the new type has no use for, and adds those that it needs. The wiring is
 * left to the caller. */
void ui_elements_retype(ui_draft_t *draft, size_t element, seglcd_type_t type);

/* Adds `wish` if no element of `panel` has that id, or else the same with a free number. */
void ui_elements_add_free_id(const seglcd_panel_t *panel, const char *wish, seglcd_buffer_t *out);

#endif
