#include "ui/kit/box.h"

#include <math.h>

double ui_clamp(double value, double low, double high)
{
    return fmax(low, fmin(value, high));
}

ui_box_t ui_cut_left(ui_box_t *box, double width)
{
    width = ui_clamp(width, 0, box->width);
    ui_box_t strip = {box->x, box->y, width, box->height};
    box->x += width;
    box->width -= width;
    return strip;
}

ui_box_t ui_cut_right(ui_box_t *box, double width)
{
    width = ui_clamp(width, 0, box->width);
    box->width -= width;
    return (ui_box_t){box->x + box->width, box->y, width, box->height};
}

ui_box_t ui_cut_top(ui_box_t *box, double height)
{
    height = ui_clamp(height, 0, box->height);
    ui_box_t strip = {box->x, box->y, box->width, height};
    box->y += height;
    box->height -= height;
    return strip;
}

ui_box_t ui_cut_bottom(ui_box_t *box, double height)
{
    height = ui_clamp(height, 0, box->height);
    box->height -= height;
    return (ui_box_t){box->x, box->y + box->height, box->width, height};
}

ui_box_t ui_inset(ui_box_t box, double x, double y)
{
    return ui_centered(box, fmax(0, box.width - 2 * x), fmax(0, box.height - 2 * y));
}

ui_box_t ui_centered(ui_box_t box, double width, double height)
{
    return (ui_box_t){box.x + (box.width - width) / 2, box.y + (box.height - height) / 2, width,
                      height};
}

ui_box_t ui_column(ui_box_t box, int index, int count, double gap)
{
    double pitch = (box.width + gap) / count;
    return (ui_box_t){box.x + index * pitch, box.y, pitch - gap, box.height};
}

ui_box_t ui_intersect(ui_box_t a, ui_box_t b)
{
    double x = fmax(a.x, b.x);
    double y = fmax(a.y, b.y);
    return (ui_box_t){x, y, fmax(0, fmin(a.x + a.width, b.x + b.width) - x),
                      fmax(0, fmin(a.y + a.height, b.y + b.height) - y)};
}

ui_point_t ui_middle(ui_box_t box)
{
    return (ui_point_t){box.x + box.width / 2, box.y + box.height / 2};
}

bool ui_contains(ui_box_t box, ui_point_t point)
{
    return point.x >= box.x && point.x < box.x + box.width && point.y >= box.y &&
           point.y < box.y + box.height;
}
