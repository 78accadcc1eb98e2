/* Text as outlines, from the embedded fonts, condensed as legends on glass are. */
#ifndef SEGLCD_RENDER_LETTERING_H
#define SEGLCD_RENDER_LETTERING_H

#include "panel/panel.h"

/* Adds `text`, with no painting verb, in units of the capitals' height. The ink starts at x = 0
 * and the first line's capitals at y = 0; `align` (seglcd_align_t) ranges the lines. Returns the
 * ink's width, and the height down to the last baseline. Stops once it has added
 * SEGLCD_MAX_PATH_POINTS steps. Safe on any thread. */
seglcd_point_t seglcd_lettering_add(const char *text, bool bold, int align, seglcd_path_t *path);

/* The first character of `text` that the font does not have, or 0. */
uint32_t seglcd_lettering_lacks(const char *text, bool bold);

/* How far along a width the point named by a seglcd_align_t lies, from 0 to 1. */
double seglcd_align_part(int align);

#endif
