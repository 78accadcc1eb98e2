/* A list of what is on the screen, so that tests find things by name instead of by position.
 *
 * Where SEGLCD_WINDOW_MAP names a file, that file follows the picture: a JSON array, back to front,
 * of {"name", "kind", "box", "layer"}. The kind is "text", "cut" (text with an ellipsis) or "area";
 * the box is [x, y, width, height] in pixels; the layer goes up with each card or dialog. */
#ifndef SEGLCD_UI_KIT_MAP_H
#define SEGLCD_UI_KIT_MAP_H

#include "render/renderer.h"

typedef struct {
    const char *path; /* NULL: no map is kept */
    seglcd_buffer_t entries, written;
    int layer;
} ui_map_t;

void ui_map_init(ui_map_t *map);
void ui_map_free(ui_map_t *map);
void ui_map_clear(ui_map_t *map);
void ui_map_add(ui_map_t *map, const char *kind, const char *name, size_t length,
                seglcd_rect_t rect);

/* Writes the file unless it is up to date. */
void ui_map_write(ui_map_t *map);

#endif
