/* What lies behind the segments. Each paints the part of `picture` that it covers. */
#ifndef SEGLCD_RENDER_BACKDROP_H
#define SEGLCD_RENDER_BACKDROP_H

#include "render/look.h"

/* The face's image, or a plain case. Fails on an image that cannot be read. */
bool seglcd_face_paint(const seglcd_panel_t *panel, const seglcd_view_t *view,
                       const seglcd_picture_t *picture, seglcd_error_t *error);

/* The bare glass in its bezel. */
void seglcd_module_paint(const seglcd_panel_t *panel, const seglcd_view_t *view,
                         const seglcd_picture_t *picture);

#endif
