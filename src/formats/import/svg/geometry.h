/* SVG's lengths, transforms, viewports and basic shapes. */
#ifndef SEGLCD_FORMATS_IMPORT_SVG_GEOMETRY_H
#define SEGLCD_FORMATS_IMPORT_SVG_GEOMETRY_H

#include "formats/import/svg/xml.h"
#include "panel/path.h"

#define SEGLCD_MM_PER_PX (25.4 / 96)

/* In user units; `whole` is 100 %. Gives `otherwise` for NULL and for what is no length. */
double seglcd_svg_length(const char *text, double whole, double otherwise);

/* The same for an attribute. */
double seglcd_svg_measure(const seglcd_node_t *node, const char *name, double whole,
                          double otherwise);

/* What percentages of radii and stroke widths refer to. */
double seglcd_svg_diagonal(seglcd_point_t viewport);

/* `inner` is applied first. */
seglcd_matrix_t seglcd_svg_multiply(seglcd_matrix_t outer, seglcd_matrix_t inner);

/* Puts a list of transforms inside `matrix`. A faulty list leaves it as it was. */
bool seglcd_svg_transform(const char *text, seglcd_matrix_t *matrix);

bool seglcd_svg_view_box(const seglcd_node_t *node, seglcd_box_t *box);

/* Fits the viewBox of an <svg> or a <symbol> into `port`. Gives the size that percentages inside
 * it refer to. */
seglcd_matrix_t seglcd_svg_fit(const seglcd_node_t *node, seglcd_box_t port,
                               seglcd_point_t *viewport);

bool seglcd_svg_is_shape(const seglcd_node_t *node);

/* Adds a shape's outline in its own units, with no painting verb. After a failure, `path` has
 * what came before the fault, which is what SVG draws. */
bool seglcd_svg_outline(const seglcd_node_t *node, seglcd_point_t viewport, seglcd_path_t *path,
                        seglcd_error_t *error);

#endif
