#include "render/brush.h"

#include "render/box.h"
#include "render/outline.h"
#include "render/polygon.h"

#include <math.h>

cairo_t *seglcd_brush_open(const seglcd_picture_t *picture, cairo_format_t format)
{
    cairo_surface_t *surface =
        cairo_image_surface_create_for_data((unsigned char *)picture->pixels, format,
                                            picture->width, picture->height, picture->width * 4);
    cairo_t *context = cairo_create(surface);
    cairo_surface_destroy(surface);
    return context;
}

static double channel(int color, int shift)
{
    return (color >> shift & 0xFF) / 255.0;
}

void seglcd_brush_color(cairo_t *context, int color, double alpha)
{
    cairo_set_source_rgba(context, channel(color, 16), channel(color, 8), channel(color, 0), alpha);
}

static double confined(double px)
{
    const double far = 1 << 19;
    return px > -far ? (px < far ? px : far) : -far;
}

void seglcd_brush_confine(seglcd_path_t *path)
{
    for (size_t i = 0; i < path->count; i++) {
        for (int k = 0; k < 3; k++) {
            seglcd_point_t *point = &path->steps[i].points[k];
            *point = (seglcd_point_t){confined(point->x), confined(point->y)};
        }
    }
}

void seglcd_brush_box(cairo_t *context, seglcd_box_t box, double radius)
{
    if (box.width <= 0 || box.height <= 0) {
        return;
    }
    seglcd_path_t path = {0};
    seglcd_polygon_add_box(box, fmax(radius, 0), &path);
    seglcd_brush_confine(&path);
    for (size_t i = 0; i < path.count; i++) {
        seglcd_outline_trace(context, &path.steps[i]);
    }
    seglcd_path_free(&path);
}

static void add_stop(cairo_pattern_t *pattern, double offset, seglcd_paint_t paint)
{
    cairo_pattern_add_color_stop_rgba(pattern, offset, channel(paint.color, 16),
                                      channel(paint.color, 8), channel(paint.color, 0),
                                      paint.alpha);
}

static void fill_path(cairo_t *context, seglcd_box_t box, seglcd_paint_t top, seglcd_paint_t bottom)
{
    cairo_pattern_t *pattern =
        cairo_pattern_create_linear(0, confined(box.y), 0, confined(box.y + box.height));
    add_stop(pattern, 0, top);
    add_stop(pattern, 1, bottom);
    cairo_set_source(context, pattern);
    cairo_set_fill_rule(context, CAIRO_FILL_RULE_EVEN_ODD);
    cairo_fill(context);
    cairo_pattern_destroy(pattern);
}

void seglcd_brush_fill(cairo_t *context, seglcd_box_t box, double radius, seglcd_paint_t top,
                       seglcd_paint_t bottom)
{
    seglcd_brush_box(context, box, radius);
    fill_path(context, box, top, bottom);
}

void seglcd_brush_rim(cairo_t *context, seglcd_box_t box, double radius, double width,
                      seglcd_paint_t top, seglcd_paint_t bottom)
{
    seglcd_brush_box(context, box, radius);
    seglcd_brush_box(context, seglcd_box_grow(box, -width), radius - width);
    fill_path(context, box, top, bottom);
}

/* Enough layers for the steps of a soft edge not to show. */
static int layers_for(double width)
{
    return (int)fmax(2, fmin(width, 12));
}

void seglcd_brush_bevel(cairo_t *context, seglcd_box_t box, double radius, double width,
                        seglcd_paint_t top, seglcd_paint_t bottom)
{
    int layers = layers_for(width);
    double step = width / layers;
    for (int i = 0; i < layers; i++) {
        double fade = pow(1 - (i + 0.5) / layers, 2);
        seglcd_brush_rim(context, seglcd_box_grow(box, -i * step), radius - i * step, step,
                         (seglcd_paint_t){top.color, top.alpha * fade},
                         (seglcd_paint_t){bottom.color, bottom.alpha * fade});
    }
}

void seglcd_brush_shadow(cairo_t *context, seglcd_box_t box, double radius, double reach,
                         double alpha)
{
    int layers = layers_for(reach);
    cairo_set_fill_rule(context, CAIRO_FILL_RULE_EVEN_ODD);
    seglcd_brush_color(context, 0x000000, alpha / layers);
    for (int i = 1; i <= layers; i++) {
        double spread = reach * pow((double)i / layers, 1.6);
        seglcd_box_t layer = seglcd_box_grow(box, 0.6 * spread);
        layer.y += 0.4 * spread;
        seglcd_brush_box(context, layer, radius + 0.6 * spread);
        seglcd_brush_box(context, seglcd_box_grow(box, -1), radius - 1);
        cairo_fill(context);
    }
}
