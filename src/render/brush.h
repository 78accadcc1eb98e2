/* Painting moulded parts with Cairo. Boxes are in pixels, colours 0xRRGGBB. */
#ifndef SEGLCD_RENDER_BRUSH_H
#define SEGLCD_RENDER_BRUSH_H

#include "render/renderer.h"

#include <cairo.h>

typedef struct {
    int color;
    double alpha;
} seglcd_paint_t;

/* A context that draws on `picture`, as CAIRO_FORMAT_RGB24 or _ARGB32. */
cairo_t *seglcd_brush_open(const seglcd_picture_t *picture, cairo_format_t format);

void seglcd_brush_color(cairo_t *context, int color, double alpha);

/* Adds a box with rounded corners to the context's path. */
void seglcd_brush_box(cairo_t *context, seglcd_box_t box, double radius);

/* Each paints from `top` to `bottom`: a whole box, or a band of `width` inside its edge. */
void seglcd_brush_fill(cairo_t *context, seglcd_box_t box, double radius, seglcd_paint_t top,
                       seglcd_paint_t bottom);
void seglcd_brush_rim(cairo_t *context, seglcd_box_t box, double radius, double width,
                      seglcd_paint_t top, seglcd_paint_t bottom);

/* An edge that curves away: such a band, fading out towards its inside. */
void seglcd_brush_bevel(cairo_t *context, seglcd_box_t box, double radius, double width,
                        seglcd_paint_t top, seglcd_paint_t bottom);

/* The shadow that a box casts around and below itself, as far as `reach`. */
void seglcd_brush_shadow(cairo_t *context, seglcd_box_t box, double radius, double reach,
                         double alpha);

/* Brings a figure's points within the range of Cairo's fixed-point numbers. */
void seglcd_brush_confine(seglcd_path_t *path);

#endif
