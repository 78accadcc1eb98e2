/* pigpio's requests: each is taken within its bounds, and its reply echoes its first words. */
#include "fuzz.h"

#include "server/pigpio_request.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    seglcd_pigpio_daemon_t daemon = {0};
    seglcd_pigpio_plan_t plan = {0};
    uint8_t reply[SEGLCD_PIGPIO_HEADER_BYTES];
    size_t used = 0;

    while (!plan.fatal && (used = seglcd_pigpio_decode(&daemon, &plan, data, size, &plan)) > 0) {
        PROMISE(used >= SEGLCD_PIGPIO_HEADER_BYTES && used <= size);
        seglcd_pigpio_encode(&plan, reply);
        PROMISE(memcmp(reply, data, 12) == 0);
        data += used;
        size -= used;
    }
    seglcd_pigpio_forget(&daemon, &plan);
    free(plan.steps);
    return 0;
}
