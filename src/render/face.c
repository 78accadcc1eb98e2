/* The product's face around the glass. */
#include "base/assets.h"
#include "base/file.h"
#include "base/limits.h"
#include "base/png.h"
#include "render/backdrop.h"
#include "render/box.h"
#include "render/brush.h"

#include <math.h>
#include <string.h>

enum { CASE_COLOR = 0xE3E2DD };

/* The matt finish of moulded plastic. It also hides the steps of the gradient. */
static void paint_finish(cairo_t *context, seglcd_box_t box, double radius)
{
    uint32_t pixels[SEGLCD_GRAIN_PX][SEGLCD_GRAIN_PX];
    for (int y = 0; y < SEGLCD_GRAIN_PX; y++) {
        seglcd_grain_row(2, y, pixels[y]);
    }
    cairo_surface_t *grain =
        cairo_image_surface_create_for_data((unsigned char *)pixels, CAIRO_FORMAT_ARGB32,
                                            SEGLCD_GRAIN_PX, SEGLCD_GRAIN_PX, sizeof pixels[0]);
    cairo_save(context);
    cairo_set_operator(context, CAIRO_OPERATOR_ADD);
    cairo_set_source_surface(context, grain, 0, 0);
    cairo_pattern_set_extend(cairo_get_source(context), CAIRO_EXTEND_REPEAT);
    seglcd_brush_box(context, box, radius);
    cairo_fill(context);
    cairo_restore(context);
    cairo_surface_destroy(grain);
}

static void paint_case(cairo_t *context, seglcd_box_t box, double radius, int color)
{
    double size = sqrt(box.width * box.height);
    radius = fmin(radius, fmin(box.width, box.height) / 2);
    seglcd_brush_shadow(context, box, radius, 0.03 * size, 0.7);
    seglcd_brush_fill(context, box, radius,
                      (seglcd_paint_t){seglcd_color_mix(color, 0xFFFFFF, 0.06), 1},
                      (seglcd_paint_t){seglcd_color_mix(color, 0x000000, 0.13), 1});
    paint_finish(context, box, radius);
    /* The edge curves away: towards the light at the top, from it at the bottom. */
    seglcd_brush_bevel(context, box, radius, 0.016 * size, (seglcd_paint_t){0xFFFFFF, 0.25},
                       (seglcd_paint_t){0x000000, 0.45});
    seglcd_brush_rim(context, box, radius, 0.002 * size, (seglcd_paint_t){0x000000, 0.12},
                     (seglcd_paint_t){0x000000, 0.25});
}

typedef struct {
    const unsigned char *bytes;
    size_t left;
} reader_t;

static cairo_status_t read_bytes(void *user, unsigned char *out, unsigned length)
{
    reader_t *reader = user;
    if (length > reader->left) {
        return CAIRO_STATUS_READ_ERROR;
    }
    memcpy(out, reader->bytes, length);
    reader->bytes += length;
    reader->left -= length;
    return CAIRO_STATUS_SUCCESS;
}

/* A small file can hold a vast picture, so its size is read from the header first. */
static cairo_surface_t *decode(reader_t reader, const char *name, seglcd_error_t *error)
{
    uint32_t width = 0;
    uint32_t height = 0;
    if (!seglcd_png_size(reader.bytes, reader.left, &width, &height)) {
        seglcd_error_set(error, "%s is not a PNG file. Save the picture as PNG.", name);
        return NULL;
    }
    if (width > SEGLCD_MAX_PICTURE_PX || height > SEGLCD_MAX_PICTURE_PX) {
        seglcd_error_set(error, "%s is %ux%u pixels, and the limit is %d a side. Scale it down.",
                         name, width, height, SEGLCD_MAX_PICTURE_PX);
        return NULL;
    }
    cairo_surface_t *image = cairo_image_surface_create_from_png_stream(read_bytes, &reader);
    if (cairo_surface_status(image) != CAIRO_STATUS_SUCCESS) {
        cairo_surface_destroy(image);
        seglcd_error_set(error, "%s is damaged or cut short. Save the picture again.", name);
        return NULL;
    }
    return image;
}

static cairo_surface_t *load_image(const seglcd_panel_t *panel, seglcd_error_t *error)
{
    const char *name = panel->face.image;
    const seglcd_asset_t *asset = panel->bundled ? seglcd_asset_find(name) : NULL;
    if (asset != NULL) {
        return decode((reader_t){asset->bytes, asset->length}, name, error);
    }
    seglcd_buffer_t file = {0};
    cairo_surface_t *image = NULL;
    if (seglcd_file_read(name, &file, error)) {
        image = decode((reader_t){(const unsigned char *)file.data, file.length}, name, error);
    }
    seglcd_buffer_free(&file);
    return image;
}

static void paint_scaled(cairo_t *context, cairo_surface_t *image, seglcd_box_t box)
{
    cairo_translate(context, box.x, box.y);
    cairo_scale(context, box.width / cairo_image_surface_get_width(image),
                box.height / cairo_image_surface_get_height(image));
    cairo_set_source_surface(context, image, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(context), CAIRO_FILTER_BILINEAR);
    cairo_pattern_set_extend(cairo_get_source(context), CAIRO_EXTEND_PAD);
    cairo_fill(context);
}

/* Halves an image until it is under twice the size of `box`. From there the bilinear filter skips
 * no pixel, and the whole costs a fraction of Cairo's better filters. */
static cairo_surface_t *reduce(cairo_surface_t *image, seglcd_box_t box)
{
    for (;;) {
        int width = cairo_image_surface_get_width(image);
        int height = cairo_image_surface_get_height(image);
        int new_width = width >= 2 * fmax(box.width, 1) ? (width + 1) / 2 : width;
        int new_height = height >= 2 * fmax(box.height, 1) ? (height + 1) / 2 : height;
        if (new_width == width && new_height == height) {
            return image;
        }
        cairo_surface_t *half =
            cairo_image_surface_create(CAIRO_FORMAT_ARGB32, new_width, new_height);
        cairo_t *context = cairo_create(half);
        cairo_rectangle(context, 0, 0, new_width, new_height);
        paint_scaled(context, image, (seglcd_box_t){0, 0, new_width, new_height});
        cairo_destroy(context);
        cairo_surface_destroy(image);
        image = half;
    }
}

bool seglcd_face_paint(const seglcd_panel_t *panel, const seglcd_view_t *view,
                       const seglcd_picture_t *picture, seglcd_error_t *error)
{
    const seglcd_face_t *face = &panel->face;
    seglcd_box_t box = seglcd_view_box(view, seglcd_box_at(face->at, face->size));
    cairo_surface_t *image = NULL;
    if (face->image != NULL && (image = load_image(panel, error)) == NULL) {
        return SEGLCD_FAIL(error, "%s: face.image: %s", panel->source, error->text);
    }
    cairo_t *context = seglcd_brush_open(picture, CAIRO_FORMAT_RGB24);
    if (image != NULL) {
        image = reduce(image, box);
        seglcd_brush_box(context, box, 0);
        paint_scaled(context, image, box);
        cairo_surface_destroy(image);
    } else {
        paint_case(context, box, face->radius * view->px_per_mm,
                   face->color == SEGLCD_NO_COLOR ? CASE_COLOR : face->color);
    }
    cairo_destroy(context);
    return true;
}
