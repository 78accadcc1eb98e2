/* The keys of panel/keys.h, read and written as the text that a user sees and types. */
#ifndef SEGLCD_UI_EDITOR_MODEL_PROPERTIES_H
#define SEGLCD_UI_EDITOR_MODEL_PROPERTIES_H

#include "panel/keys.h"
#include "ui/editor/model/draft.h"

typedef struct {
    const seglcd_key_t *key;
    int half;                       /* of a pair: 0 or 1 */
    const char *section;            /* "glass", "driver" or "face"; NULL for the top level */
    const ui_selection_t *elements; /* unless NULL, the key is theirs */
} ui_property_t;

typedef enum {
    UI_VALUE_DEFAULT, /* the file leaves it out */
    UI_VALUE_GIVEN,
    UI_VALUE_MIXED, /* the elements differ; there is no text */
} ui_value_t;

/* Adds the value that is in force. A flag reads "true" or "false". */
ui_value_t ui_property_read(const ui_draft_t *draft, ui_property_t property, seglcd_buffer_t *out);

/* An empty text takes the key out of the file. The wiring follows. */
void ui_property_write(ui_draft_t *draft, ui_property_t property, const char *text);

/* Whether a key does anything for this element. */
bool ui_property_applies(const seglcd_key_t *key, const seglcd_element_t *element);

/* NULL when there is none. */
const seglcd_key_t *ui_property_key(const seglcd_key_t *table, const char *name);

/* A number as people type it: with a decimal comma, or a unit after it. */
bool ui_property_number(const char *text, double *number);

#endif
