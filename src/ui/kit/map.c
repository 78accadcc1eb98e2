#include "ui/kit/map.h"

#include "base/file.h"
#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

void ui_map_init(ui_map_t *map)
{
    *map = (ui_map_t){.path = getenv("SEGLCD_WINDOW_MAP")};
}

void ui_map_free(ui_map_t *map)
{
    seglcd_buffer_free(&map->entries);
    seglcd_buffer_free(&map->written);
}

void ui_map_clear(ui_map_t *map)
{
    seglcd_buffer_truncate(&map->entries, 0);
    map->layer = 0;
}

void ui_map_add(ui_map_t *map, const char *kind, const char *name, size_t length,
                seglcd_rect_t rect)
{
    if (map->path == NULL || rect.width <= 0 || rect.height <= 0) {
        return;
    }
    char *whole = seglcd_strndup(name, length);
    seglcd_buffer_add(&map->entries, map->entries.length > 0 ? ",\n{\"name\":" : "{\"name\":");
    seglcd_buffer_add_quoted(&map->entries, whole);
    seglcd_buffer_printf(&map->entries, ",\"kind\":\"%s\",\"box\":[%d,%d,%d,%d],\"layer\":%d}",
                         kind, rect.x, rect.y, rect.width, rect.height, map->layer);
    free(whole);
}

void ui_map_write(ui_map_t *map, unsigned echoes)
{
    if (map->path == NULL) {
        return;
    }
    seglcd_buffer_t text = {0};
    seglcd_buffer_printf(&text, "{\"echoes\":%u,\"things\":[%s]}\n", echoes,
                         seglcd_buffer_text(&map->entries));
    seglcd_error_t error;
    if (strcmp(text.data, seglcd_buffer_text(&map->written)) != 0 &&
        !seglcd_file_write(map->path, text.data, text.length, &error)) {
        map->path = NULL;
    }
    seglcd_buffer_free(&map->written);
    map->written = text;
}
