/* Edits to the wiring. */
#ifndef SEGLCD_UI_EDITOR_MODEL_WIRING_H
#define SEGLCD_UI_EDITOR_MODEL_WIRING_H

#include "ui/editor/model/wires.h"

/* Moves a segment to a cell. Those that are there lose their wire, unless it is to be shared. */
void ui_wiring_connect(ui_draft_t *draft, size_t segment, seglcd_cell_t cell, bool share);

void ui_wiring_disconnect(ui_draft_t *draft, size_t segment);
void ui_wiring_disconnect_all(ui_draft_t *draft, const ui_selection_t *selection);

/* Wires what the elements still lack to the first free pins, in their order: characters in the
 * standard pattern, and single segments together on pins of their own. */
void ui_wiring_fill(ui_draft_t *draft, const ui_selection_t *selection);

/* How many of an element's segments lack a wire that they should have. */
size_t ui_wiring_missing(const seglcd_panel_t *panel, const seglcd_element_t *element);

/* The first cell with no segment or, where there is none, the first of all. */
seglcd_cell_t ui_wiring_first_free(const seglcd_panel_t *panel);

/* The cells of a panel, numbered pin by pin across its chips. */
int ui_cell_count(const seglcd_panel_t *panel);
int ui_cell_number(const seglcd_panel_t *panel, seglcd_cell_t cell);
seglcd_cell_t ui_cell_at(const seglcd_panel_t *panel, int number);

#endif
