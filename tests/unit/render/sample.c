#include "sample.h"

#include "base/memory.h"
#include "check.h"
#include "render/box.h"
#include "render/outline.h"

#include <stdio.h>

seglcd_panel_t *sample_panel(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);

    seglcd_buffer_t json = {0};
    seglcd_buffer_add(&json, "{'format': 1, 'size': [80, 40], 'driver': {'devices': ["
                             "{'subaddress': 0}, {'subaddress': 1}, {'subaddress': 2}, "
                             "{'subaddress': 3}]}, ");
    va_start(arguments, format);
    vsnprintf(seglcd_buffer_extend(&json, length), length + 1, format, arguments);
    va_end(arguments);
    seglcd_buffer_add(&json, "}");
    for (size_t i = 0; i < json.length; i++) {
        json.data[i] = (char)(json.data[i] == '\'' ? '"' : json.data[i]);
    }
    seglcd_error_t error;
    seglcd_panel_t *panel = seglcd_panel_parse(json.data, "sample.json", false, &error);
    seglcd_buffer_free(&json);
    assert_string_equal(panel == NULL ? error.text : seglcd_buffer_text(&panel->warnings), "");
    return panel;
}

seglcd_box_t sample_bounds(const seglcd_panel_t *panel, const char *name)
{
    const seglcd_segment_t *segment = seglcd_panel_segment(panel, name);
    REQUIRE(segment != NULL);
    seglcd_path_t path = {0};
    seglcd_outline_add(panel, segment, &path);
    seglcd_box_t bounds = seglcd_path_bounds(&path);
    seglcd_path_free(&path);
    return bounds;
}

sample_t sample_open(seglcd_panel_t *panel, int width_px)
{
    seglcd_error_t error = {""};
    sample_t sample = {.panel = panel, .view = seglcd_view_fit(panel, width_px, 0)};
    sample.renderer = seglcd_renderer_create(panel, sample.view, &error);
    assert_string_equal(error.text, "");
    sample.levels = seglcd_alloc(panel->segment_count + 1, sizeof *sample.levels);
    sample_paint_all(&sample, 0);
    return sample;
}

void sample_close(sample_t *sample)
{
    seglcd_renderer_destroy(sample->renderer);
    seglcd_panel_release(sample->panel);
    free(sample->levels);
}

void sample_paint_all(const sample_t *sample, float level)
{
    for (size_t i = 0; i < sample->panel->segment_count; i++) {
        sample->levels[i] = level;
    }
    seglcd_renderer_paint(sample->renderer, sample->levels, NULL);
}

uint32_t sample_pixel(const sample_t *sample, double x, double y)
{
    const seglcd_picture_t *picture = seglcd_renderer_picture(sample->renderer);
    seglcd_box_t at = seglcd_view_box(&sample->view, (seglcd_box_t){x, y, 0, 0});
    REQUIRE(seglcd_rect_holds(seglcd_view_rect(&sample->view), (int)at.x, (int)at.y));
    return picture->pixels[(int)at.y * picture->width + (int)at.x];
}

int sample_brightness(const sample_t *sample, double x, double y)
{
    uint32_t pixel = sample_pixel(sample, x, y);
    return (int)((pixel >> 16 & 0xFF) + (pixel >> 8 & 0xFF) + (pixel & 0xFF)) / 3;
}
