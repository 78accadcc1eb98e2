#include "panel/icons.h"

#include "base/assets.h"
#include "panel/json.h"

cJSON *seglcd_icons_load(void)
{
    const seglcd_asset_t *asset = seglcd_asset_find("assets/icons.json");
    seglcd_error_t error;

    return asset == NULL ? NULL
                         : seglcd_json_parse((const char *)asset->bytes, asset->name, NULL, &error);
}
