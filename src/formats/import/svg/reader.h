/* The state of reading one SVG file. artwork.c walks it, paint.c turns each shape into coats of
 * paint, and assemble.c makes the draft's pieces of those. */
#ifndef SEGLCD_FORMATS_IMPORT_SVG_READER_H
#define SEGLCD_FORMATS_IMPORT_SVG_READER_H

#include "formats/import/draft.h"
#include "formats/import/svg/naming.h"
#include "formats/import/svg/style.h"

/* One shape's fill, or its stroke, in millimetres on the page. */
typedef struct {
    seglcd_piece_t piece;
    seglcd_box_t box;
    size_t instance, shape;
    bool is_stroke;
    bool meant_wired; /* it has data-com or data-seg, even if they name no cell */
} seglcd_coat_t;

/* Everything that a node inherits. */
typedef struct {
    seglcd_matrix_t matrix; /* to millimetres */
    seglcd_point_t viewport;
    seglcd_css_style_t style;
    seglcd_lineage_t lineage;
    bool chosen; /* inside the layer that was asked for */
    int depth;
} seglcd_svg_place_t;

typedef struct {
    seglcd_draft_t *draft;
    seglcd_xml_t xml;
    seglcd_css_t *css;
    seglcd_naming_t *naming;
    const seglcd_node_t *layer; /* the root where none was asked for */
    seglcd_point_t page;        /* in millimetres; 0 where the file gives none */
    bool has_units;
    seglcd_coat_t *coats;
    size_t coat_count, coat_capacity;
    size_t shapes, visits, bytes, steps;
    long split_budget;
    seglcd_error_t *error;
} seglcd_svg_reader_t;

/* Lists a node under `reason`. */
void seglcd_svg_note(seglcd_svg_reader_t *reader, const seglcd_node_t *node, const char *reason);

/* Fails past the limits. */
bool seglcd_svg_paint(seglcd_svg_reader_t *reader, const seglcd_node_t *node,
                      const seglcd_svg_place_t *place);

/* Also gives the draft its size. */
bool seglcd_svg_assemble(seglcd_svg_reader_t *reader);

#endif
