/* SVG path data: whatever is read has finite bounds. */
#include "fuzz.h"

#include <math.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    seglcd_buffer_t text = {0};
    seglcd_path_t path = {0};
    seglcd_error_t error;

    seglcd_buffer_append(&text, data, size);
    seglcd_path_parse(&path, text.data, &error);
    for (size_t i = 0; i < path.count * 3; i++) {
        seglcd_point_t point = path.steps[i / 3].points[i % 3];
        PROMISE(isfinite(point.x) && isfinite(point.y));
    }
    seglcd_box_t box = seglcd_path_bounds(&path);
    PROMISE(box.width >= 0 && box.height >= 0);
    seglcd_path_free(&path);
    seglcd_buffer_free(&text);
    return 0;
}
