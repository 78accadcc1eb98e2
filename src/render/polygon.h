/* Convex polygons that are parted from their neighbours by a gap, and have rounded corners. */
#ifndef SEGLCD_RENDER_POLYGON_H
#define SEGLCD_RENDER_POLYGON_H

#include "panel/path.h"

#define SEGLCD_RADIANS(degrees) ((degrees) * (3.14159265358979323846 / 180))

enum { SEGLCD_MAX_CORNERS = 8 };

typedef struct {
    double x, y;
    double radius;
    bool joint; /* the edge from here to the next corner faces a neighbour */
} seglcd_corner_t;

/* The corners may run either way round. Each joint can add one when the gap is cut. */
typedef struct {
    int count;
    seglcd_corner_t corners[2 * SEGLCD_MAX_CORNERS];
} seglcd_polygon_t;

seglcd_polygon_t seglcd_polygon_of_box(seglcd_box_t box, double radius);

void seglcd_polygon_transform(seglcd_polygon_t *polygon, seglcd_matrix_t matrix);

/* Moves every joint inwards by `distance`. The corners that this makes get `radius`. */
void seglcd_polygon_inset(seglcd_polygon_t *polygon, double distance, double radius);

/* Adds the closed outline, with no painting verb. A radius shrinks where it has no room. */
void seglcd_polygon_add(const seglcd_polygon_t *polygon, seglcd_path_t *path);

/* The same for a box with rounded corners. */
void seglcd_polygon_add_box(seglcd_box_t box, double radius, seglcd_path_t *path);

#endif
