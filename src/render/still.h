/* Still pictures of what the glass settles to. */
#ifndef SEGLCD_RENDER_STILL_H
#define SEGLCD_RENDER_STILL_H

#include "emulator/scene.h"
#include "render/renderer.h"

enum { SEGLCD_DEFAULT_WIDTH_PX = 1200 };

/* Each adds a PNG file's bytes to `out`. */
bool seglcd_picture_add_png(const seglcd_picture_t *picture, seglcd_buffer_t *out,
                            seglcd_error_t *error);
bool seglcd_still_add_png(const seglcd_scene_t *scene, seglcd_panel_t *panel, int width_px,
                          seglcd_buffer_t *out, seglcd_error_t *error);

/* Adds the picture as coloured half blocks, two pixel rows to a line, for a terminal. */
void seglcd_picture_add_ansi(const seglcd_picture_t *picture, bool true_color,
                             seglcd_buffer_t *out);

#endif
