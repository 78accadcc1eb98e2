/* Edits that make characters out of the loose shapes of artwork. Each new element goes at the
 * end of the list, and takes over the wires of the shapes that it replaces. */
#ifndef SEGLCD_UI_EDITOR_MODEL_GROUPING_H
#define SEGLCD_UI_EDITOR_MODEL_GROUPING_H

#include "ui/editor/model/draft.h"

/* Adds the id of a part of character `number`, such as "1A" or "2DP". */
void ui_grouping_add_name(seglcd_buffer_t *out, int number, seglcd_part_t part);

/* Gives a shape that id. One that had it before gets a plain one. */
void ui_grouping_name(ui_draft_t *draft, size_t element, int number, seglcd_part_t part);

/* Whether an element is a shape with such an id; how many are; and their highest number, or 0. */
bool ui_grouping_is_named(const seglcd_element_t *element);
size_t ui_grouping_count_named(const seglcd_panel_t *panel);
int ui_grouping_last_number(const seglcd_panel_t *panel);

/* Makes a row of the selected shapes or, with NULL, of all that are named. Their parts decide its
 * type, and the lowest number is its first character. */
void ui_grouping_make_row(ui_draft_t *draft, const ui_selection_t *selection);

/* Makes one shape of several, with the id of the first. */
void ui_grouping_merge(ui_draft_t *draft, const ui_selection_t *selection);

#endif
