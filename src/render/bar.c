/* The segments of bars, straight or curved, and of matrices. */
#include "render/figures.h"
#include "render/polygon.h"

#include <math.h>

/* One of `count` equal parts of a length. However wide the gap, some of the part is left. */
typedef struct {
    double start, length;
} slot_t;

static slot_t slot_of(double length, int count, double gap, int index)
{
    gap = count > 1 ? fmin(gap, 0.95 * length / (count - 1)) : 0;
    double pitch = (length + gap) / count;
    return (slot_t){index * pitch, pitch - gap};
}

/* A bar's breadth at `progress`, 0 to 1 along it, as a part of its greatest. */
static double breadth_at(const seglcd_element_t *bar, double progress)
{
    return (bar->taper + (1 - bar->taper) * progress) / fmax(1, bar->taper);
}

/* A tapered bar keeps its bottom or left edge straight, and a slanted one stays in its box. */
static void add_straight(const seglcd_element_t *bar, int position, seglcd_path_t *path)
{
    bool across = bar->direction == SEGLCD_RIGHTWARD || bar->direction == SEGLCD_LEFTWARD;
    bool backwards = bar->direction == SEGLCD_LEFTWARD || bar->direction == SEGLCD_UP;
    int index = backwards ? bar->count - 1 - position : position;
    double breadth = breadth_at(bar, bar->count > 1 ? position / (bar->count - 1.0) : 1);
    double lean = tan(SEGLCD_RADIANS(bar->slant_deg));
    double height = bar->size.y;
    double width = fmax(bar->size.x - fabs(lean) * height, 0.2 * bar->size.x);

    slot_t slot = slot_of(across ? width : height, bar->count, bar->gap, index);
    seglcd_box_t box = {0, slot.start, width * breadth, slot.length};
    if (across) {
        box = (seglcd_box_t){slot.start, height * (1 - breadth), slot.length, height * breadth};
    }
    seglcd_polygon_t polygon = seglcd_polygon_of_box(box, bar->radius);
    seglcd_polygon_transform(
        &polygon, (seglcd_matrix_t){1, 0, -lean, 1, bar->at.x + fmax(0, lean) * height, bar->at.y});
    seglcd_polygon_add(&polygon, path);
    seglcd_path_paint(path, SEGLCD_PATH_FILL, 0);
}

/* One of the two curved edges of an arc. */
typedef struct {
    const seglcd_element_t *bar;
    double inset;     /* from the ellipse */
    double thickness; /* further in, before tapering: 0 for the outer edge */
} rim_t;

static seglcd_point_t rim_point(const rim_t *rim, double progress)
{
    const seglcd_element_t *bar = rim->bar;
    double angle = SEGLCD_RADIANS(bar->arc_deg.x + (bar->arc_deg.y - bar->arc_deg.x) * progress);
    double inset = rim->inset + rim->thickness * breadth_at(bar, progress);
    return (seglcd_point_t){bar->at.x + bar->size.x / 2 + (bar->size.x / 2 - inset) * sin(angle),
                            bar->at.y + bar->size.y / 2 - (bar->size.y / 2 - inset) * cos(angle)};
}

/* The point that the rim's tangent reaches after a further `step` of progress. */
static seglcd_point_t rim_tangent(const rim_t *rim, double progress, double step)
{
    const double nudge = 1e-6;
    seglcd_point_t at = rim_point(rim, progress);
    seglcd_point_t next = rim_point(rim, progress + nudge);
    return (seglcd_point_t){at.x + (next.x - at.x) * step / nudge,
                            at.y + (next.y - at.y) * step / nudge};
}

static double sweep_deg(const seglcd_element_t *bar)
{
    return fabs(bar->arc_deg.y - bar->arc_deg.x);
}

/* The progress that takes the rim `distance` further, at most 45 % of a segment. Measuring on
 * each rim makes the sides of a gap parallel. */
static double rim_advance(const rim_t *rim, double progress, double distance)
{
    seglcd_point_t at = rim_point(rim, progress);
    seglcd_point_t ahead = rim_tangent(rim, progress, 1);
    double speed = fmax(1e-9, hypot(ahead.x - at.x, ahead.y - at.y));
    return fmin(distance / speed, 0.45 / rim->bar->count);
}

/* Follows the rim along a segment, or back, and stops `margin` short of both its ends. */
static void add_rim(const rim_t *rim, int position, double margin, bool back, seglcd_path_t *path)
{
    double first = (double)position / rim->bar->count;
    double last = (position + 1.0) / rim->bar->count;
    first += rim_advance(rim, first, margin);
    last -= rim_advance(rim, last, margin);
    int curves = 1 + (int)fmin(sweep_deg(rim->bar) * (last - first) / 20, 72);
    double progress = back ? last : first;
    double step = (back ? first - last : last - first) / curves;

    seglcd_point_t start = rim_point(rim, progress);
    (back ? seglcd_path_line : seglcd_path_move)(path, start.x, start.y);
    for (int i = 0; i < curves; i++) {
        seglcd_path_curve(path, rim_tangent(rim, progress, step / 3),
                          rim_tangent(rim, progress + step, -step / 3),
                          rim_point(rim, progress + step));
        progress += step;
    }
}

/* Rounded corners come from drawing the segment smaller, with a round pen around it. */
static void add_arc(const seglcd_element_t *bar, int position, seglcd_path_t *path)
{
    double reach = fmin(bar->size.x, bar->size.y) / 2;
    double thickness = fmin(bar->thickness, reach);
    double thinnest = thickness * fmin(breadth_at(bar, (double)position / bar->count),
                                       breadth_at(bar, (position + 1.0) / bar->count));
    double shortest = (reach - thickness) * SEGLCD_RADIANS(sweep_deg(bar)) / bar->count - bar->gap;
    double radius = fmax(0, fmin(bar->radius, 0.45 * fmin(thinnest, shortest)));
    const rim_t outer = {bar, radius, 0};
    const rim_t inner = {bar, -radius, thickness};
    for (int pass = 0; pass < (radius > 0 ? 2 : 1); pass++) {
        add_rim(&outer, position, bar->gap / 2 + radius, false, path);
        add_rim(&inner, position, bar->gap / 2 + radius, true, path);
        seglcd_path_close(path);
        seglcd_path_paint(path, pass == 0 ? SEGLCD_PATH_FILL : SEGLCD_PATH_STROKE, 2 * radius);
    }
}

void seglcd_bar_add(const seglcd_element_t *bar, int position, seglcd_path_t *path)
{
    (bar->is_arc ? add_arc : add_straight)(bar, position, path);
}

void seglcd_matrix_add(const seglcd_element_t *matrix, int position, seglcd_path_t *path)
{
    slot_t x = slot_of(matrix->size.x, matrix->columns, matrix->gap, position / matrix->rows);
    slot_t y = slot_of(matrix->size.y, matrix->rows, matrix->gap, position % matrix->rows);
    seglcd_box_t box = {matrix->at.x + x.start, matrix->at.y + y.start, x.length, y.length};
    seglcd_polygon_add_box(box, matrix->radius, path);
    seglcd_path_paint(path, SEGLCD_PATH_FILL, 0);
}
