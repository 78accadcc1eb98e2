/* The bundled icon library, assets/icons.json. */
#ifndef SEGLCD_PANEL_ICONS_H
#define SEGLCD_PANEL_ICONS_H

#include <cJSON.h>

/* Every icon is drawn in a box this high, which an element's `height` scales. */
#define SEGLCD_ICON_UNITS 24.0

/* An object with a member for each icon: {"width": 24, "path": FIGURE}, or "parts": [FIGURE, ...]
 * in place of "path" for one whose segments are wired apart. Release it with cJSON_Delete(). */
cJSON *seglcd_icons_load(void);

#endif
