/* Turns "this segment is on that cell" back into `wire` keys and the `pins` table, changing as
 * little of the file as it can. What a `wire` means is asked of the loader, never worked out. */
#ifndef SEGLCD_UI_EDITOR_MODEL_WIRES_H
#define SEGLCD_UI_EDITOR_MODEL_WIRES_H

#include "ui/editor/model/draft.h"

typedef struct {
    const char *name; /* of the segment, in the draft */
    bool wired;
    seglcd_cell_t cell;
} ui_wire_t;

/* One for each of the panel's segments, as it is. Release them with free(). */
ui_wire_t *ui_wires_of(const seglcd_panel_t *panel);

/* Makes the draft's wiring that of `wires`: one for each segment of its panel. Those whose
 * segment or cell the draft no longer has are left out. */
void ui_wires_store(ui_draft_t *draft, const ui_wire_t *wires);

/* Mends the wiring after a change to the elements or the driver. A `wire` that now gives other
 * cells stays if they are free; otherwise each segment keeps the cell that it had, if it can. */
void ui_wires_follow(ui_draft_t *draft);

/* Loads `element` alone, with this `wire`, on the draft's chips. NULL where that does not load. */
seglcd_panel_t *ui_wires_try(const ui_draft_t *draft, const cJSON *element, const cJSON *wire);

/* Whether a segment can be seen once it is wired: artwork may lack some parts of a character. */
bool ui_takes_wire(const seglcd_panel_t *panel, const seglcd_segment_t *segment);

#endif
