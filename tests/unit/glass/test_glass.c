#include "check.h"
#include "glass/glass.h"

static const seglcd_glass_t glass = {1.2, 1.8, 0.3, 175};

TEST(the_curve_passes_through_10_and_90_percent)
{
    assert_near(seglcd_glass_level(&glass, 1.2), 0.1, 1e-9);
    assert_near(seglcd_glass_level(&glass, 1.5), 0.5, 1e-9);
    assert_near(seglcd_glass_level(&glass, 1.8), 0.9, 1e-9);
    assert_near(seglcd_glass_level(&(seglcd_glass_t){50, 50.00001, 0, 0}, 0), 0, 1e-9);
}

TEST(warmth_lowers_both_voltages)
{
    seglcd_glass_t warm = seglcd_glass_at(&glass, 75);

    assert_near(warm.threshold_v, 1.2 * 0.85, 1e-9);
    assert_near(warm.saturation_v, 1.8 * 0.85, 1e-9);
}

static int switching_ms(double temperature_c)
{
    seglcd_glass_t there = seglcd_glass_at(&glass, temperature_c);
    const float settled = 1;
    float shown = 0;
    int between = 0;

    while (seglcd_glass_fade(&there, 1, &shown, &settled, 1)) {
        between += shown >= 0.1F && shown < 0.9F;
    }
    assert_near(shown, 1, 0);
    return between;
}

TEST(switching_takes_175_ms_at_25_c_and_3_5_s_at_minus_30)
{
    assert_in_range(switching_ms(25), 174, 176);
    assert_in_range(switching_ms(-30), 3450, 3550);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_curve_passes_through_10_and_90_percent),
        cmocka_unit_test(warmth_lowers_both_voltages),
        cmocka_unit_test(switching_takes_175_ms_at_25_c_and_3_5_s_at_minus_30),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
