#include "render/polygon.h"

#include "base/memory.h"

#include <math.h>

seglcd_polygon_t seglcd_polygon_of_box(seglcd_box_t box, double radius)
{
    double right = box.x + box.width;
    double bottom = box.y + box.height;
    return (seglcd_polygon_t){4,
                              {{box.x, box.y, radius, false},
                               {right, box.y, radius, false},
                               {right, bottom, radius, false},
                               {box.x, bottom, radius, false}}};
}

void seglcd_polygon_transform(seglcd_polygon_t *polygon, seglcd_matrix_t matrix)
{
    for (int i = 0; i < polygon->count; i++) {
        seglcd_corner_t *corner = &polygon->corners[i];
        double x = corner->x;
        corner->x = matrix.a * x + matrix.c * corner->y + matrix.e;
        corner->y = matrix.b * x + matrix.d * corner->y + matrix.f;
    }
}

static seglcd_corner_t corner_at(const seglcd_polygon_t *polygon, int index)
{
    return polygon->corners[(index + polygon->count) % polygon->count];
}

static seglcd_point_t between(seglcd_corner_t from, seglcd_corner_t to, double part)
{
    return (seglcd_point_t){from.x + (to.x - from.x) * part, from.y + (to.y - from.y) * part};
}

static double length_of(seglcd_corner_t from, seglcd_corner_t to)
{
    return sqrt((to.x - from.x) * (to.x - from.x) + (to.y - from.y) * (to.y - from.y));
}

static double cross(seglcd_corner_t origin, seglcd_corner_t a, seglcd_corner_t b)
{
    return (a.x - origin.x) * (b.y - origin.y) - (a.y - origin.y) * (b.x - origin.x);
}

static void keep(seglcd_polygon_t *polygon, seglcd_corner_t corner)
{
    if (polygon->count < (int)SEGLCD_COUNT(polygon->corners)) {
        polygon->corners[polygon->count++] = corner;
    }
}

/* Keeps what lies at least `distance` to the right of the line from `from` to `to`. */
static void cut(seglcd_polygon_t *polygon, seglcd_corner_t from, seglcd_corner_t to,
                double distance, double radius)
{
    double length = length_of(from, to);
    if (length <= 0) {
        return;
    }
    seglcd_polygon_t rest = {0};
    for (int i = 0; i < polygon->count; i++) {
        seglcd_corner_t here = corner_at(polygon, i);
        seglcd_corner_t next = corner_at(polygon, i + 1);
        double here_depth = cross(from, to, here) / length - distance;
        double next_depth = cross(from, to, next) / length - distance;
        if (here_depth >= 0) {
            keep(&rest, here);
        }
        if ((here_depth >= 0) != (next_depth >= 0)) {
            seglcd_point_t at = between(here, next, here_depth / (here_depth - next_depth));
            keep(&rest, (seglcd_corner_t){at.x, at.y, radius, false});
        }
    }
    *polygon = rest;
}

void seglcd_polygon_inset(seglcd_polygon_t *polygon, double distance, double radius)
{
    const seglcd_polygon_t whole = *polygon;
    double area = 0;
    for (int i = 2; i < whole.count; i++) {
        area += cross(whole.corners[0], whole.corners[i - 1], whole.corners[i]);
    }
    for (int i = 0; i < whole.count && distance > 0; i++) {
        if (whole.corners[i].joint) {
            cut(polygon, corner_at(&whole, area > 0 ? i : i + 1),
                corner_at(&whole, area > 0 ? i + 1 : i), distance, radius);
        }
    }
}

/* The angle through which the outline turns at a corner. */
static double turn_at(const seglcd_polygon_t *polygon, int index)
{
    seglcd_corner_t before = corner_at(polygon, index - 1);
    seglcd_corner_t here = corner_at(polygon, index);
    seglcd_corner_t after = corner_at(polygon, index + 1);
    double dot =
        (here.x - before.x) * (after.x - here.x) + (here.y - before.y) * (after.y - here.y);
    return atan2(fabs(cross(before, here, after)), dot);
}

/* How much of an edge a corner's curve takes, as a part of it, when the other end wants some. */
static double share(double wanted, double other_wanted, double length)
{
    return wanted > 0 ? wanted / fmax(length, wanted + other_wanted) : 0;
}

void seglcd_polygon_add(const seglcd_polygon_t *polygon, seglcd_path_t *path)
{
    int count = polygon->count;
    if (count < 3) {
        return;
    }
    double turns[SEGLCD_COUNT(polygon->corners)];
    double trims[SEGLCD_COUNT(polygon->corners)];
    for (int i = 0; i < count; i++) {
        turns[i] = turn_at(polygon, i);
        trims[i] = polygon->corners[i].radius * tan(fmin(turns[i], 3) / 2);
    }
    for (int i = 0; i < count; i++) {
        seglcd_corner_t before = corner_at(polygon, i - 1);
        seglcd_corner_t here = corner_at(polygon, i);
        seglcd_corner_t after = corner_at(polygon, i + 1);
        double in = length_of(before, here);
        double out = length_of(here, after);
        double trim = fmin(in * share(trims[i], trims[(i + count - 1) % count], in),
                           out * share(trims[i], trims[(i + 1) % count], out));
        seglcd_point_t start = between(here, before, trim > 0 ? trim / in : 0);
        (i == 0 ? seglcd_path_move : seglcd_path_line)(path, start.x, start.y);
        if (trim > 0) {
            /* Where a circular arc's control points lie, measured from the corner. */
            double control = trim * (1 - 4.0 / 3 * tan(turns[i] / 4) / tan(turns[i] / 2));
            seglcd_path_curve(path, between(here, before, control / in),
                              between(here, after, control / out),
                              between(here, after, trim / out));
        }
    }
    seglcd_path_close(path);
}

void seglcd_polygon_add_box(seglcd_box_t box, double radius, seglcd_path_t *path)
{
    seglcd_polygon_t polygon = seglcd_polygon_of_box(box, radius);
    seglcd_polygon_add(&polygon, path);
}
