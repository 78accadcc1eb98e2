/* Layout by cutting strips off rectangles. */
#ifndef SEGLCD_UI_KIT_BOX_H
#define SEGLCD_UI_KIT_BOX_H

#include "panel/path.h"

typedef seglcd_box_t ui_box_t;
typedef seglcd_point_t ui_point_t;

/* Each takes a strip off `box`, or all that is left of it, and returns the strip. */
ui_box_t ui_cut_left(ui_box_t *box, double width);
ui_box_t ui_cut_right(ui_box_t *box, double width);
ui_box_t ui_cut_top(ui_box_t *box, double height);
ui_box_t ui_cut_bottom(ui_box_t *box, double height);

/* Negative margins grow the box. */
ui_box_t ui_inset(ui_box_t box, double x, double y);

/* A box of this size with the same centre. */
ui_box_t ui_centered(ui_box_t box, double width, double height);

/* Column `index` of `count` equal ones that lie `gap` apart. */
ui_box_t ui_column(ui_box_t box, int index, int count, double gap);

ui_box_t ui_intersect(ui_box_t a, ui_box_t b);
ui_point_t ui_middle(ui_box_t box);
bool ui_contains(ui_box_t box, ui_point_t point);
double ui_clamp(double value, double low, double high);

#endif
