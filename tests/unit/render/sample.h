/* Panels and pictures for the renderer's tests. JSON is written with ' for ". */
#ifndef SEGLCD_TESTS_SAMPLE_H
#define SEGLCD_TESTS_SAMPLE_H

#include "render/renderer.h"

/* Glass of 80 x 40 mm on four chips, with the keys that `format` gives. */
seglcd_panel_t *sample_panel(const char *format, ...) SEGLCD_PRINTF(1);

/* Around a named segment's outline. */
seglcd_box_t sample_bounds(const seglcd_panel_t *panel, const char *name);

typedef struct {
    seglcd_panel_t *panel;
    seglcd_view_t view;
    seglcd_renderer_t *renderer;
    float *levels;
} sample_t;

/* Takes over `panel`, and paints it with every level at 0. */
sample_t sample_open(seglcd_panel_t *panel, int width_px);
void sample_close(sample_t *sample);

void sample_paint_all(const sample_t *sample, float level);

/* The pixel at a point in millimetres, and the mean of its channels. */
uint32_t sample_pixel(const sample_t *sample, double x, double y);
int sample_brightness(const sample_t *sample, double x, double y);

#endif
