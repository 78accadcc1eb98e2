/* Runs the firmware's display code against the emulator, and checks what the glass shows. */
#include "screens.h"

#include <seglcd/client.h>
#include <stdio.h>

static seglcd_client_t lcd;
static int failures;

bool board_i2c_write(uint8_t addr7, const uint8_t *bytes, size_t length)
{
    return seglcd_client_write(&lcd, addr7, bytes, length) == SEGLCD_CLIENT_OK;
}

static void check(bool holds, int line)
{
    if (!holds) {
        fprintf(stderr, "%s:%d: %s\n", __FILE__, line, seglcd_client_error(&lcd));
        failures++;
    }
}

#define CHECK(holds) check(holds, __LINE__)
#define EXPECT(what) CHECK(seglcd_client_ask(&lcd, "expect " what, NULL, 0) == SEGLCD_CLIENT_OK)

static void heating_lights_the_flame(void)
{
    CHECK(screen_temperature(215, true));
    EXPECT("temp \"21.5\"");
    EXPECT("celsius on");
    EXPECT("flame on");

    CHECK(screen_temperature(220, false));
    EXPECT("flame off");
}

static void small_and_impossible_temperatures(void)
{
    CHECK(screen_temperature(7, false));
    EXPECT("temp \"0.7\"");
    CHECK(screen_temperature(-34, false));
    EXPECT("temp \"-3.4\"");
    CHECK(screen_temperature(1000, false));
    EXPECT("temp \"---\"");
}

static void a_fault_blinks(void)
{
    CHECK(screen_fault(42));
    EXPECT("temp \"E42\" within 1s");
    EXPECT("temp \"\" within 1s");
    EXPECT("temp \"E42\" within 1s");
    EXPECT("celsius off");
}

int main(void)
{
    CHECK(seglcd_client_open(&lcd, NULL) == SEGLCD_CLIENT_OK);
    if (failures == 0) {
        heating_lights_the_flame();
        small_and_impossible_temperatures();
        a_fault_blinks();
    }
    seglcd_client_close(&lcd);
    return failures > 0;
}
