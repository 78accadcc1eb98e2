#include "ui/outlet.h"

#include "base/text.h"

void ui_outlet_init(ui_outlet_t *outlet, SDL_Window *window)
{
    static const char *const plain[] = {"x11", "windows", NULL};
    *outlet = (ui_outlet_t){.window = window};
    if (seglcd_text_index(SDL_GetCurrentVideoDriver(), plain) >= 0) {
        /* Left alone, SDL would start OpenGL to show the surface. */
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    } else {
        outlet->renderer = SDL_CreateRenderer(window, -1, 0);
    }
}

void ui_outlet_free(ui_outlet_t *outlet)
{
    if (outlet->renderer != NULL) {
        SDL_DestroyRenderer(outlet->renderer); /* and its texture */
    }
}

static bool measure_texture(ui_outlet_t *outlet)
{
    SDL_Point size;
    if (SDL_GetRendererOutputSize(outlet->renderer, &size.x, &size.y) != 0) {
        return false;
    }
    if (outlet->texture != NULL && (size.x != outlet->size_px.x || size.y != outlet->size_px.y)) {
        SDL_DestroyTexture(outlet->texture);
        outlet->texture = NULL;
    }
    if (outlet->texture == NULL) {
        outlet->texture = SDL_CreateTexture(outlet->renderer, SDL_PIXELFORMAT_XRGB8888,
                                            SDL_TEXTUREACCESS_STREAMING, size.x, size.y);
    }
    outlet->size_px = size;
    return outlet->texture != NULL;
}

bool ui_outlet_measure(ui_outlet_t *outlet)
{
    if (outlet->renderer != NULL) {
        return measure_texture(outlet);
    }
    const SDL_Surface *surface = SDL_GetWindowSurface(outlet->window);
    if (surface != NULL) {
        outlet->size_px = (SDL_Point){surface->w, surface->h};
    }
    return surface != NULL;
}

void ui_outlet_show(ui_outlet_t *outlet, const seglcd_picture_t *picture, seglcd_rect_t part)
{
    const SDL_Rect rect = {part.x, part.y, part.width, part.height};
    const uint32_t *pixels = picture->pixels + part.y * picture->width + part.x;
    int pitch = picture->width * (int)sizeof *pixels;
    if (outlet->renderer != NULL) {
        SDL_UpdateTexture(outlet->texture, &rect, pixels, pitch);
        SDL_RenderCopy(outlet->renderer, outlet->texture, NULL, NULL);
        SDL_RenderPresent(outlet->renderer);
        return;
    }
    const SDL_Surface *surface = SDL_GetWindowSurface(outlet->window);
    SDL_ConvertPixels(
        part.width, part.height, SDL_PIXELFORMAT_XRGB8888, pixels, pitch, surface->format->format,
        (char *)surface->pixels + part.y * surface->pitch + part.x * surface->format->BytesPerPixel,
        surface->pitch);
    SDL_UpdateWindowSurfaceRects(outlet->window, &rect, 1);
}
