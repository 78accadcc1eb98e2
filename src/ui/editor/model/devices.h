/* Edits to the list of chips. */
#ifndef SEGLCD_UI_EDITOR_MODEL_DEVICES_H
#define SEGLCD_UI_EDITOR_MODEL_DEVICES_H

#include "ui/editor/model/draft.h"

/* Adds a chip, with the first address and subaddress that are free. */
void ui_devices_add(ui_draft_t *draft);

/* What was wired to it loses its wires. */
void ui_devices_remove_last(ui_draft_t *draft);

void ui_devices_strap(ui_draft_t *draft, int device, int addr7, int subaddress);

/* The chip whose backplanes a chip's segments face, where the file says; otherwise -1. */
int ui_devices_source(const ui_draft_t *draft, int device);
void ui_devices_set_source(ui_draft_t *draft, int device, int source);

#endif
