/* Edits to where elements are, and how large. Lengths are millimetres. */
#ifndef SEGLCD_UI_EDITOR_MODEL_GEOMETRY_H
#define SEGLCD_UI_EDITOR_MODEL_GEOMETRY_H

#include "ui/editor/model/draft.h"

typedef enum { UI_ACROSS, UI_DOWNWARD } ui_axis_t;

/* Sets an element's `at`. */
void ui_geometry_put(cJSON *element, seglcd_point_t at);

void ui_geometry_move(ui_draft_t *draft, const ui_selection_t *selection, seglcd_point_t offset);

/* Scales the elements about a point. Those that keep their proportions follow `factor.y`. */
void ui_geometry_scale(ui_draft_t *draft, const ui_selection_t *selection, seglcd_point_t anchor,
                       seglcd_point_t factor);

/* Whether an element's width can change without its height. */
bool ui_geometry_stretches(const seglcd_element_t *element);

/* Lines up the near edges (`part` 0), centres (0.5) or far edges (1) of the elements: with those
 * of the box around them all or, for one element, with the glass's. */
void ui_geometry_align(ui_draft_t *draft, const ui_selection_t *selection, ui_axis_t axis,
                       double part);

/* Evens out the gaps between the outermost two. */
void ui_geometry_spread(ui_draft_t *draft, const ui_selection_t *selection, ui_axis_t axis);

/* The box around the elements; all 0 for none. */
seglcd_box_t ui_geometry_bounds(const seglcd_panel_t *panel, const ui_selection_t *selection);

/* The near edge (`part` 0), centre (0.5) or far edge (1) of a box. */
double ui_geometry_edge(seglcd_box_t box, ui_axis_t axis, double part);

#endif
