#include "base/assets.h"

#include <string.h>

const seglcd_asset_t *seglcd_asset_find(const char *name)
{
    for (const seglcd_asset_t *asset = seglcd_assets; asset->name != NULL; asset++) {
        if (strcmp(asset->name, name) == 0) {
            return asset;
        }
    }
    return NULL;
}
