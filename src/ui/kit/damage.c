#include "ui/kit/damage.h"

#include "base/memory.h"

#include <SDL_stdinc.h>
#include <stdlib.h>
#include <string.h>

enum { TILE_PX = 32 };

static uint64_t stir(uint64_t hash, uint64_t value)
{
    hash = (hash ^ value) * 0x9E3779B97F4A7C15U + 1;
    return hash ^ (hash >> 29);
}

uint64_t ui_hash(uint64_t hash, const void *bytes, size_t length)
{
    for (size_t at = 0; at < length; at += sizeof(uint64_t)) {
        uint64_t word = 0;
        memcpy(&word, (const char *)bytes + at, SDL_min(sizeof word, length - at));
        hash = stir(hash, word);
    }
    return hash;
}

static size_t tile_count(const ui_damage_t *damage)
{
    return (size_t)damage->columns * (size_t)damage->rows;
}

void ui_damage_resize(ui_damage_t *damage, int width_px, int height_px)
{
    ui_damage_free(damage);
    damage->columns = width_px / TILE_PX + 1;
    damage->rows = height_px / TILE_PX + 1;
    damage->tiles = seglcd_alloc(tile_count(damage), sizeof(uint64_t));
    damage->painted = seglcd_alloc(tile_count(damage), sizeof(uint64_t));
    damage->whole = damage->reported = (seglcd_rect_t){0, 0, width_px, height_px};
}

void ui_damage_free(ui_damage_t *damage)
{
    free(damage->tiles);
    free(damage->painted);
}

void ui_damage_restart(ui_damage_t *damage)
{
    memset(damage->tiles, 0, tile_count(damage) * sizeof(uint64_t));
}

void ui_damage_note(ui_damage_t *damage, seglcd_rect_t rect, uint64_t hash)
{
    hash = ui_hash(hash, &rect, sizeof rect);
    for (int row = rect.y / TILE_PX; row * TILE_PX < rect.y + rect.height; row++) {
        uint64_t *tiles = damage->tiles + row * damage->columns;
        for (int column = rect.x / TILE_PX; column * TILE_PX < rect.x + rect.width; column++) {
            tiles[column] = stir(tiles[column], hash);
        }
    }
}

seglcd_rect_t ui_damage_take(ui_damage_t *damage)
{
    seglcd_rect_t changed = damage->reported;
    for (int i = 0; i < damage->columns * damage->rows; i++) {
        if (damage->tiles[i] != damage->painted[i]) {
            seglcd_rect_t tile = {i % damage->columns * TILE_PX, i / damage->columns * TILE_PX,
                                  TILE_PX, TILE_PX};
            changed = seglcd_rect_union(changed, tile);
            damage->painted[i] = damage->tiles[i];
        }
    }
    damage->reported = (seglcd_rect_t){0};
    damage->painting = seglcd_rect_meet(changed, damage->whole);
    return damage->painting;
}
