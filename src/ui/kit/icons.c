#include "ui/kit/state.h"

#include <math.h>
#include <string.h>

#define ICON_UNITS 24.0
#define STROKE_UNITS 1.9

static void add_part(seglcd_path_t *path, const char *data, size_t length, seglcd_verb_t verb)
{
    if (length > 0) {
        seglcd_buffer_t text = {0};
        seglcd_error_t error;
        seglcd_buffer_append(&text, data, length);
        seglcd_path_parse(path, text.data, &error);
        seglcd_path_paint(path, verb, STROKE_UNITS);
        seglcd_buffer_free(&text);
    }
}

void ui_icon(ui_t *ui, ui_box_t box, ui_icon_t icon, double size, ui_color_t color)
{
    box = ui_from_pixels(ui, ui_to_pixels(ui, ui_centered(box, size, size)));
    const double look[] = {size, color};
    seglcd_rect_t rect = ui_to_pixels(ui, ui_inset(box, -2, -2));
    /* The path is read only to be painted: the text stands for it until then. */
    if (!ui_draws(ui, rect, ui_hash(ui_hash(0, look, sizeof look), icon, strlen(icon)))) {
        return;
    }
    seglcd_path_t path = {0};
    size_t stroked = strcspn(icon, "|");
    add_part(&path, icon, stroked, SEGLCD_PATH_STROKE);
    if (icon[stroked] == '|') {
        add_part(&path, icon + stroked + 1, strlen(icon + stroked + 1), SEGLCD_PATH_FILL);
    }
    ui_figure(ui, &path, (ui_point_t){box.x, box.y}, size / ICON_UNITS, 0, color);
    seglcd_path_free(&path);
}
