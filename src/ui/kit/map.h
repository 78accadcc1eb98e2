/* A list of what is on the screen, so that tests find things by name instead of by position.
 *
 * Where SEGLCD_WINDOW_MAP names a file, that file follows the picture: {"echoes", "things"}.
 * The things are {"name", "kind", "box", "layer"}, back to front. The kind is "text", "cut" (text
 * with an ellipsis) or "area"; the box is [x, y, width, height] in pixels; the layer goes up with
 * each card or dialog.
 *
 * While a map is kept, the Pause key does nothing but go to the emulator's thread and back, and
 * "echoes" counts its returns. A picture with the new count shows all that came before the key. */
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
void ui_map_write(ui_map_t *map, unsigned echoes);

#endif
