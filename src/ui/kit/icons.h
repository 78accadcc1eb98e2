/* The interface's line icons. */
#ifndef SEGLCD_UI_KIT_ICONS_H
#define SEGLCD_UI_KIT_ICONS_H

#include "ui/kit/canvas.h"

/* SVG path data in a box of 24 x 24, stroked with round ends. What follows a `|` is filled. Any
 * such string literal is an icon, so a screen may keep its own. */
typedef const char *ui_icon_t;

#define UI_ICON_CHECK "M5 12.5l4.5 4.5L19 7.5"
#define UI_ICON_CLOSE "M6 6l12 12M18 6L6 18"
#define UI_ICON_PLUS "M12 5v14M5 12h14"
#define UI_ICON_MINUS "M5 12h14"
#define UI_ICON_UP "M6 15l6-6 6 6"
#define UI_ICON_DOWN "M6 9l6 6 6-6"
#define UI_ICON_LEFT "M15 6l-6 6 6 6"
#define UI_ICON_RIGHT "M9 6l6 6-6 6"
#define UI_ICON_COPY "M9 9h11v11H9zM5.5 15H4V4h11v1.5"
#define UI_ICON_PLAY "|M7 4.5v15L19.5 12z"
#define UI_ICON_PAUSE "|M6 5h4v14H6zM14 5h4v14h-4z"
#define UI_ICON_STOP "|M6 6h12v12H6z"
#define UI_ICON_STEP "M18 5.5v13|M5 5v14l10.5-7z"
#define UI_ICON_WARNING "M12 3.5L21.5 20h-19zM12 10v4M12 17v.1"
#define UI_ICON_INFO "M3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0M12 11.5v5M12 7.8v.1"
#define UI_ICON_SEARCH "M4 10.5a6.5 6.5 0 1 0 13 0a6.5 6.5 0 1 0-13 0M15.5 15.5L20 20"

/* In the middle of the box, `size` units square; 16 suits a button. */
void ui_icon(ui_t *ui, ui_box_t box, ui_icon_t icon, double size, ui_color_t color);

#endif
