#include "render/still.h"

#include "base/memory.h"
#include "render/brush.h"

#include <stdlib.h>

static cairo_status_t write_bytes(void *out, const unsigned char *bytes, unsigned length)
{
    seglcd_buffer_append(out, bytes, length);
    return CAIRO_STATUS_SUCCESS;
}

bool seglcd_picture_add_png(const seglcd_picture_t *picture, seglcd_buffer_t *out,
                            seglcd_error_t *error)
{
    cairo_t *context = seglcd_brush_open(picture, CAIRO_FORMAT_RGB24);
    cairo_status_t status =
        cairo_surface_write_to_png_stream(cairo_get_target(context), write_bytes, out);
    cairo_destroy(context);
    if (status != CAIRO_STATUS_SUCCESS) {
        return SEGLCD_FAIL(error, "cannot make a PNG of %dx%d pixels: %s", picture->width,
                           picture->height, cairo_status_to_string(status));
    }
    return true;
}

bool seglcd_still_add_png(const seglcd_scene_t *scene, seglcd_panel_t *panel, int width_px,
                          seglcd_buffer_t *out, seglcd_error_t *error)
{
    seglcd_renderer_t *renderer =
        seglcd_renderer_create(panel, seglcd_view_fit(panel, width_px, 0), error);
    if (renderer == NULL) {
        return false;
    }
    float *levels = seglcd_alloc(panel->segment_count + 1, sizeof *levels);
    seglcd_scene_levels(scene, panel, levels);
    seglcd_renderer_paint(renderer, levels, NULL);
    bool done = seglcd_picture_add_png(seglcd_renderer_picture(renderer), out, error);
    free(levels);
    seglcd_renderer_destroy(renderer);
    return done;
}

static int squared(int value)
{
    return value * value;
}

/* The nearest of xterm's 6x6x6 cube and its 24 greys. */
static uint32_t xterm_color(uint32_t pixel)
{
    int rgb = (int)(pixel & 0xFFFFFF);
    const int channels[] = {rgb >> 16, rgb >> 8 & 0xFF, rgb & 0xFF};
    int mean = (channels[0] + channels[1] + channels[2]) / 3;
    int grey = mean > 238 ? 23 : (mean - 3) / 10;
    int cube = 0;
    int cube_error = 0;
    int grey_error = 0;
    for (int i = 0; i < 3; i++) {
        int step = channels[i] < 48 ? 0 : channels[i] < 115 ? 1 : (channels[i] - 35) / 40;
        cube = 6 * cube + step;
        cube_error += squared(channels[i] - (step == 0 ? 0 : 55 + 40 * step));
        grey_error += squared(channels[i] - (8 + 10 * grey));
    }
    return (uint32_t)(grey_error < cube_error ? 232 + grey : 16 + cube);
}

/* Sets the colour of the text (`code` 38) or behind it (48), unless it is `current` already. */
static void add_color(int code, uint32_t pixel, bool true_color, uint32_t *current,
                      seglcd_buffer_t *out)
{
    uint32_t color = true_color ? pixel & 0xFFFFFF : xterm_color(pixel);
    if (color == *current) {
        return;
    }
    *current = color;
    if (true_color) {
        seglcd_buffer_printf(out, "\x1B[%d;2;%u;%u;%um", code, color >> 16, color >> 8 & 0xFF,
                             color & 0xFF);
    } else {
        seglcd_buffer_printf(out, "\x1B[%d;5;%um", code, color);
    }
}

void seglcd_picture_add_ansi(const seglcd_picture_t *picture, bool true_color, seglcd_buffer_t *out)
{
    for (int y = 0; y < picture->height; y += 2) {
        const uint32_t *upper = picture->pixels + y * picture->width;
        uint32_t text = UINT32_MAX;
        uint32_t behind = UINT32_MAX;
        for (int x = 0; x < picture->width; x++) {
            add_color(38, upper[x], true_color, &text, out);
            if (y + 1 < picture->height) {
                add_color(48, upper[picture->width + x], true_color, &behind, out);
            }
            seglcd_buffer_add(out, "\xE2\x96\x80");
        }
        seglcd_buffer_add(out, "\x1B[0m\n");
    }
}
