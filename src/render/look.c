#include "render/look.h"

#include "render/box.h"

#include <math.h>

enum { BLACK = 0x000000, WHITE = 0xFFFFFF };

int seglcd_color_mix(int from, int to, double part)
{
    int mixed = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        int a = from >> shift & 0xFF;
        int b = to >> shift & 0xFF;
        mixed |= (int)lround(a + (b - a) * part) << shift;
    }
    return mixed;
}

int seglcd_color_against(int ground)
{
    int luma = (3 * (ground >> 16 & 0xFF) + 6 * (ground >> 8 & 0xFF) + (ground & 0xFF)) / 10;
    return luma > 140 ? 0x33373D : 0xE4E6E9;
}

/* The side of a square with the glass's area. Larger glass is thicker, and has a wider frame. */
static double size_mm(const seglcd_panel_t *panel)
{
    return sqrt(panel->size.x * panel->size.y);
}

/* From the liquid crystal to the reflector or diffuser behind it. */
static double depth_mm(const seglcd_panel_t *panel)
{
    return fmin(0.011 * size_mm(panel), 0.22 + 0.0022 * size_mm(panel));
}

static seglcd_style_t reflective(int color, double depth)
{
    return (seglcd_style_t){.dim = seglcd_color_mix(color, 0x0A100C, 0.62),
                            .plain = color,
                            .bright = seglcd_color_mix(color, 0xFBFDF0, 0.55),
                            .ink = 0x060B10,
                            .opacity = 0.93,
                            .trace = 0.008,
                            .halo = 0.27,
                            .halo_offset_mm = {0.85 * depth, 1.2 * depth},
                            .halo_blur_mm = 0.6 * depth,
                            .slope = 0.2,
                            .vignette = 0.1,
                            .shade = 0.62,
                            .sheen = 0.15,
                            .grain = 3};
}

static seglcd_style_t backlit(int color, double depth)
{
    return (seglcd_style_t){.dim = seglcd_color_mix(color, BLACK, 0.58),
                            .plain = color,
                            .bright = seglcd_color_mix(color, WHITE, 0.6),
                            .ink = seglcd_color_mix(0x04060F, color, 0.03),
                            .opacity = 0.95,
                            .trace = 0.006,
                            .halo = 0.13,
                            .halo_offset_mm = {0.25 * depth, 0.4 * depth},
                            .halo_blur_mm = 0.8 * depth,
                            .slope = 0.1,
                            .vignette = 0.4,
                            .shade = 0.3,
                            .sheen = 0.13,
                            .grain = 2};
}

static seglcd_style_t negative(int color, double depth)
{
    int leak = seglcd_color_mix(0x05070E, color, 0.05);
    return (seglcd_style_t){.dim = seglcd_color_mix(leak, BLACK, 0.8),
                            .plain = leak,
                            .bright = seglcd_color_mix(leak, 0xB8C4D8, 0.2),
                            .ink = color,
                            .opacity = 1,
                            .trace = 0.004,
                            .halo = 0.33,
                            .halo_blur_mm = 2.4 * depth,
                            .slope = 0.1,
                            .vignette = 0.3,
                            .shade = 0.6,
                            .sheen = 0.24,
                            .grain = 1};
}

seglcd_style_t seglcd_style_of(const seglcd_panel_t *panel)
{
    bool given = panel->color != SEGLCD_NO_COLOR;
    switch (panel->look) {
    case SEGLCD_BACKLIT:
        return backlit(given ? panel->color : 0xA9D3EE, depth_mm(panel));
    case SEGLCD_NEGATIVE:
        return negative(given ? panel->color : 0xE4F1FF, depth_mm(panel));
    default:
        return reflective(given ? panel->color : 0xA8B1A1, depth_mm(panel));
    }
}

double seglcd_bezel_mm(const seglcd_panel_t *panel)
{
    return fmin(0.05 * size_mm(panel), 0.9 + 0.016 * size_mm(panel));
}

seglcd_rect_t seglcd_glass_rect(const seglcd_panel_t *panel, const seglcd_view_t *view)
{
    seglcd_box_t glass = {0, 0, panel->size.x, panel->size.y};
    return seglcd_rect_around(seglcd_box_grow(seglcd_view_box(view, glass), -0.01));
}

void seglcd_grain_row(int amount, int row, uint32_t grain[SEGLCD_GRAIN_PX])
{
    for (uint32_t x = 0; x < SEGLCD_GRAIN_PX; x++) {
        uint32_t noise = ((uint32_t)row * SEGLCD_GRAIN_PX + x) * 0x9E3779B1U;
        noise = (noise ^ noise >> 15) * 0x85EBCA6BU;
        noise = (noise ^ noise >> 13) * 0xC2B2AE35U;
        uint32_t bell = (noise >> 24) + (noise >> 16 & 0xFF);
        grain[x] = ((bell * (uint32_t)amount + 128) >> 8) * 0x010101;
    }
}
