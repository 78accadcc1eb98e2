/* Numbers and meanings are those of pigpio's documentation and its Python module. */
#include "check.h"

#include "base/buffer.h"
#include "server/pigpio_request.h"

enum { I2CO = 54, I2CC = 55, I2CWD = 57, I2CRB = 61, I2CWW = 64, I2CWK = 66, I2CZ = 92 };

typedef struct {
    seglcd_pigpio_daemon_t daemon;
    seglcd_pigpio_plan_t plan;
    seglcd_buffer_t steps;
} rig_t;

static size_t pack(uint8_t *out, const uint32_t words[4], const void *extension)
{
    for (size_t i = 0; i < 16; i++) {
        out[i] = (uint8_t)(words[i / 4] >> (8 * (i % 4)));
    }
    memcpy(out + 16, extension, words[3]);
    return 16 + words[3];
}

static int32_t request(rig_t *rig, uint32_t command, uint32_t p1, uint32_t p2,
                       const void *extension, uint32_t length)
{
    uint8_t bytes[128];
    const size_t size = pack(bytes, (uint32_t[]){command, p1, p2, length}, extension);
    for (size_t cut = 0; cut < size; cut++) {
        assert_int_equal(seglcd_pigpio_decode(&rig->daemon, rig, bytes, cut, &rig->plan), 0);
    }
    assert_int_equal(seglcd_pigpio_decode(&rig->daemon, rig, bytes, size, &rig->plan), size);
    return rig->plan.result;
}

static const char *steps(rig_t *rig)
{
    seglcd_buffer_free(&rig->steps);
    for (size_t i = 0; i < rig->plan.count; i++) {
        const unsigned step = rig->plan.steps[i];
        if (step == SEGLCD_PIGPIO_START || step == SEGLCD_PIGPIO_STOP) {
            seglcd_buffer_add(&rig->steps, step == SEGLCD_PIGPIO_START ? "S " : "P ");
        } else {
            seglcd_buffer_printf(&rig->steps, "%02X ", step & 0xFF);
        }
    }
    return seglcd_buffer_text(&rig->steps);
}

static int open_handle_0(void **state)
{
    *state = calloc(1, sizeof(rig_t));
    return *state != NULL ? request(*state, I2CO, 1, 0x38, "\0\0\0", 4) : -1;
}

static int free_rig(void **state)
{
    rig_t *rig = *state;
    free(rig->plan.steps);
    seglcd_buffer_free(&rig->steps);
    free(rig);
    return 0;
}

TEST(transfers_have_the_shapes_of_smbus)
{
    assert_int_equal(request(*state, I2CWW, 0, 0x10, "\x34\x12\0", 4), 0);
    assert_string_equal(steps(*state), "S 70 10 34 12 P ");
    assert_int_equal(request(*state, I2CWK, 0, 0x10, "\xAA\xBB", 2), 0);
    assert_string_equal(steps(*state), "S 70 10 02 AA BB P ");
    assert_int_equal(request(*state, I2CRB, 0, 0x10, "", 0), -83);
    assert_string_equal(steps(*state), "S 70 10 S 71 P ");
}

TEST(a_zip_is_one_transfer_with_repeated_starts)
{
    assert_int_equal(request(*state, I2CZ, 0, 0, "\7\1\xC8\4\x39\1\7\2\0\xE0\xC9\0\7", 13), 0);
    assert_string_equal(steps(*state), "S 70 C8 S 72 E0 C9 P ");
}

TEST(a_faulty_request_sends_nothing)
{
    assert_int_equal(request(*state, I2CZ, 0, 0, "\7\1\xC8\7\5\1", 6), -109);
    assert_string_equal(steps(*state), "");
    assert_int_equal(request(*state, I2CZ, 0, 0, "\7\1\xC8\x9", 4), -111);
    assert_int_equal(request(*state, I2CWD, 0, 0, "", 0), -81);
    assert_int_equal(request(*state, I2CWW, 0, 0x100, "\0\0\0", 4), -81);
    assert_int_equal(request(*state, I2CWD, 0xFFFFFFFF, 0, "x", 1), -25);
    assert_string_equal(steps(*state), "");
}

TEST(handles_run_out_until_their_client_leaves)
{
    rig_t *rig = *state;
    for (int i = 1; i < SEGLCD_PIGPIO_HANDLES; i++) {
        assert_int_equal(request(rig, I2CO, 1, 0x38, "", 0), i);
    }
    assert_int_equal(request(rig, I2CO, 1, 0x38, "", 0), -24);
    assert_int_equal(request(rig, I2CC, 7, 0, "", 0), 0);
    assert_int_equal(request(rig, I2CO, 1, 0x38, "", 0), 7);
    seglcd_pigpio_forget(&rig->daemon, rig);
    assert_int_equal(request(rig, I2CWD, 7, 0, "x", 1), 0);
    assert_true(request(rig, I2CO, 1, 0x38, "", 0) >= 0);
}

TEST(noise_never_leaves_a_hardware_transfer_open)
{
    rig_t *rig = *state;
    uint32_t seed = 1;
    size_t transfers = 0;
    for (int round = 0; round < 20000; round++) {
        uint8_t extension[40];
        for (size_t i = 0; i < sizeof extension; i++) {
            extension[i] = (uint8_t)random_below(&seed, 9);
        }
        const uint32_t command = round % 2 == 0 ? I2CZ : 56 + random_below(&seed, 15);
        const uint32_t p2 = random_below(&seed, 300);
        request(rig, command, 0, p2, extension, random_below(&seed, sizeof extension));
        if (rig->plan.count > 0) {
            transfers++;
            assert_int_equal(rig->plan.steps[0], SEGLCD_PIGPIO_START);
            assert_int_equal(rig->plan.steps[rig->plan.count - 1], SEGLCD_PIGPIO_STOP);
        }
    }
    assert_true(transfers > 1000);
}

#define WITH_RIG(test) cmocka_unit_test_setup_teardown(test, open_handle_0, free_rig)

int main(void)
{
    const struct CMUnitTest tests[] = {
        WITH_RIG(transfers_have_the_shapes_of_smbus),
        WITH_RIG(a_zip_is_one_transfer_with_repeated_starts),
        WITH_RIG(a_faulty_request_sends_nothing),
        WITH_RIG(handles_run_out_until_their_client_leaves),
        WITH_RIG(noise_never_leaves_a_hardware_transfer_open),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
