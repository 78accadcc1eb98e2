#include "ui/kit/theme.h"

#include "ui/kit/box.h"

#include <math.h>

ui_color_t ui_alpha(ui_color_t color, double opacity)
{
    return (color & 0xFFFFFF) | (ui_color_t)lround(255 * (1 - ui_clamp(opacity, 0, 1))) << 24;
}

ui_color_t ui_mix(ui_color_t from, ui_color_t to, double part)
{
    ui_color_t mixed = 0;
    part = ui_clamp(part, 0, 1);
    for (int shift = 0; shift < 24; shift += 8) {
        double channel = (from >> shift & 0xFF) * (1 - part) + (to >> shift & 0xFF) * part;
        mixed |= (ui_color_t)lround(channel) << shift;
    }
    return mixed;
}
