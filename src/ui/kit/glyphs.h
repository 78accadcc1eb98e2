/* A font at one size, with its glyphs cached. Glyphs are hinted only up and down, and are placed
 * to a fraction of a pixel sideways, which keeps the spacing even at small sizes. */
#ifndef SEGLCD_UI_KIT_GLYPHS_H
#define SEGLCD_UI_KIT_GLYPHS_H

#include "render/fonts.h"
#include "render/renderer.h"

typedef struct ui_glyphs ui_glyphs_t;

/* `stretch` scales the width. A font that cannot be read gives glyphs with no size. */
ui_glyphs_t *ui_glyphs_create(seglcd_font_t font, int size_px, double stretch);
void ui_glyphs_destroy(ui_glyphs_t *glyphs); /* accepts NULL */

double ui_glyphs_advance_px(ui_glyphs_t *glyphs, uint32_t character);
int ui_glyphs_capital_px(const ui_glyphs_t *glyphs);

/* Blends a character into the part `clip` of a picture. `color` is as in theme.h. */
void ui_glyphs_draw(ui_glyphs_t *glyphs, uint32_t character, double x, int baseline, uint32_t color,
                    const seglcd_picture_t *picture, seglcd_rect_t clip);

#endif
