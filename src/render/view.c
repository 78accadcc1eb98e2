/* Where the product lies in a picture. */
#include "base/limits.h"
#include "render/box.h"
#include "render/look.h"
#include "render/outline.h"

#include <math.h>

seglcd_box_t seglcd_product_bounds(const seglcd_panel_t *panel)
{
    seglcd_box_t glass = {0, 0, panel->size.x, panel->size.y};
    seglcd_box_t bounds = seglcd_box_grow(glass, seglcd_bezel_mm(panel));
    if (panel->face.present) {
        bounds = seglcd_box_union(bounds, seglcd_box_at(panel->face.at, panel->face.size));
    }
    for (size_t i = 0; i < panel->element_count; i++) {
        const seglcd_element_t *element = &panel->elements[i];
        if (element->printed || element->type == SEGLCD_BUTTON) {
            bounds = seglcd_box_union(bounds, seglcd_outline_bounds(panel, element));
        }
    }
    return bounds;
}

seglcd_view_t seglcd_view_fit(const seglcd_panel_t *panel, int width_px, int height_px)
{
    seglcd_box_t box = seglcd_product_bounds(panel);
    /* Room for the product's shadow. */
    box = seglcd_box_grow(box, 0.035 * sqrt(box.width * box.height));
    if (height_px == 0) {
        double height = round(width_px * box.height / box.width);
        height_px = (int)fmax(1, fmin(height, SEGLCD_MAX_PICTURE_PX));
    }
    double scale = fmin(width_px / box.width, height_px / box.height);
    seglcd_point_t origin = {round(width_px / 2.0 - (box.x + box.width / 2) * scale),
                             round(height_px / 2.0 - (box.y + box.height / 2) * scale)};
    return (seglcd_view_t){width_px, height_px, scale, origin};
}
