/* Runs a fuzz target on the files that it is given, in place of libFuzzer. */
#include "base/file.h"
#include "fuzz.h"

int main(int argc, char **argv)
{
    PROMISE(argc > 1);
    for (int i = 1; i < argc; i++) {
        seglcd_buffer_t input = {0};
        seglcd_error_t error;
        puts(argv[i]);
        fflush(stdout);
        PROMISE(seglcd_file_read(argv[i], &input, &error));
        LLVMFuzzerTestOneInput((const uint8_t *)input.data, input.length);
        seglcd_buffer_free(&input);
    }
    return 0;
}
