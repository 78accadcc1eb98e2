/* Changes to the `pins` table of a tree that loads. Pins that are not touched stay as written. */
#ifndef SEGLCD_UI_EDITOR_MODEL_PIN_TABLE_H
#define SEGLCD_UI_EDITOR_MODEL_PIN_TABLE_H

#include "panel/panel.h"
#include "ui/editor/model/tree.h"

enum { UI_MAX_PINS = SEGLCD_MAX_DEVICES * SEGLCD_MAX_COLUMNS };

/* The fields are private. */
typedef struct {
    cJSON *root;
    cJSON *pins[UI_MAX_PINS];
    bool touched[UI_MAX_PINS];
} ui_pin_table_t;

void ui_pin_table_open(ui_pin_table_t *table, cJSON *root);

/* Removes the entries that `stays` refuses. */
typedef bool ui_pin_filter_t(void *context, const char *segment, seglcd_cell_t cell);
void ui_pin_table_filter(ui_pin_table_t *table, ui_pin_filter_t *stays, void *context);

void ui_pin_table_add(ui_pin_table_t *table, const char *segment, seglcd_cell_t cell);

/* Follows an element's new id. It needs no open table. */
void ui_pin_table_rename(cJSON *root, const char *old_id, const char *new_id);

/* Removes the pins that were emptied, and the pins and backplanes that `driver` lacks. */
void ui_pin_table_close(ui_pin_table_t *table, const seglcd_driver_t *driver);

/* Where a cell's pin comes among those of all chips: below UI_MAX_PINS. */
int ui_pin_table_order(seglcd_cell_t cell);

/* Whether the chips have this cell in their mode. */
bool ui_pin_table_has(const seglcd_driver_t *driver, seglcd_cell_t cell);

#endif
