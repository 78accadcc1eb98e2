/* Files that the build embeds: panels/ and assets/, under their paths in the source tree. */
#ifndef SEGLCD_BASE_ASSETS_H
#define SEGLCD_BASE_ASSETS_H

#include <stddef.h>

typedef struct {
    const char *name;
    const unsigned char *bytes; /* followed by a NUL */
    size_t length;
} seglcd_asset_t;

/* Sorted by name, and ended by a NULL name. */
extern const seglcd_asset_t seglcd_assets[];

/* Such as "panels/default.json". NULL when there is none. */
const seglcd_asset_t *seglcd_asset_find(const char *name);

#endif
