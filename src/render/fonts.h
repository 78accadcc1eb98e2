/* The fonts that the build found and embedded. */
#ifndef SEGLCD_RENDER_FONTS_H
#define SEGLCD_RENDER_FONTS_H

#include "base/assets.h"

typedef enum { SEGLCD_FONT_REGULAR, SEGLCD_FONT_BOLD, SEGLCD_FONT_MONO } seglcd_font_t;

/* TrueType files, indexed by seglcd_font_t. */
extern const seglcd_asset_t seglcd_fonts[];

#endif
