/* SVG artwork, alone or with a pin table after a NUL. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    check_import("fuzz.svg", "fuzz.csv", data, size);
    return 0;
}
