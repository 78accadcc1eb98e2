/* Pin tables. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    check_import("fuzz.csv", NULL, data, size);
    return 0;
}
