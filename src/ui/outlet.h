/* Gets a picture into a window, at the screen's own resolution.
 *
 * X11 and Windows take pixels as they are, through the window's surface. Elsewhere they go through
 * a texture: up to SDL 2.26 a surface has one pixel a point, however dense the screen is. */
#ifndef SEGLCD_UI_OUTLET_H
#define SEGLCD_UI_OUTLET_H

#include "render/renderer.h"

#include <SDL.h>

typedef struct {
    SDL_Window *window;
    SDL_Renderer *renderer; /* NULL where the surface serves */
    SDL_Texture *texture;
    SDL_Point size_px;
} ui_outlet_t;

void ui_outlet_init(ui_outlet_t *outlet, SDL_Window *window);

/* Before the window is destroyed. Accepts `{0}`. */
void ui_outlet_free(ui_outlet_t *outlet);

/* Brings `size_px` up to date. False when nothing can be shown now. */
bool ui_outlet_measure(ui_outlet_t *outlet);

/* Shows the part that has changed of a picture of that size. */
void ui_outlet_show(ui_outlet_t *outlet, const seglcd_picture_t *picture, seglcd_rect_t part);

#endif
