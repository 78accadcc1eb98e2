/* Expected figures are worked out from the geometry that the SVG specification gives. */
#include "check.h"
#include "panel/path.h"

static void assert_bounds(const char *data, double x, double y, double width, double height)
{
    seglcd_path_t path = {0};
    seglcd_error_t error;

    assert_true(seglcd_path_parse(&path, data, &error));
    seglcd_box_t box = seglcd_path_bounds(&path);
    assert_near(box.x, x, 0.02);
    assert_near(box.y, y, 0.02);
    assert_near(box.width, width, 0.02);
    assert_near(box.height, height, 0.02);
    seglcd_path_free(&path);
}

TEST(lines_are_absolute_relative_and_implied)
{
    assert_bounds("M1 2 L4 2 V6 H0 Z", 0, 2, 4, 4);
    assert_bounds("m1,2 3,0 0,4z l-1-2 h-1 v-1", -1, -1, 5, 7);
    assert_bounds("M.5.5-1e1+2E-1", -10, 0.2, 10.5, 0.3);
}

TEST(smooth_curves_mirror_their_control_points)
{
    assert_bounds("M0 0 C0 4 4 4 4 0 S8 -4 8 0", 0, -3, 8, 6);
    assert_bounds("M0 0 q2 4 4 0 t4 0", 0, -2, 8, 4);
    assert_bounds("M0 0 L1 0 T5 0", 0, 0, 5, 0);
}

TEST(arcs_follow_their_flags)
{
    assert_bounds("M0 5 A5 5 0 0 1 5 0", 0, 0, 5, 5);
    assert_bounds("M0 5 A5 5 0 1 0 5 0", 0, 0, 10, 10);
    assert_bounds("M0 5 a5 5 0 115-5", -5, -5, 10, 10);
    assert_bounds("M0 0 A1 1 0 0 1 10 0", 0, -5, 10, 5);
    assert_bounds("M0 0 A4 2 90 0 1 0 8", 0, 0, 2, 8);
    assert_bounds("M0 0 A0 3 0 0 1 6 0", 0, 0, 6, 0);
}

TEST(a_fault_is_placed)
{
    static const char *const cases[][2] = {
        {"L1 1", "Start it with M"},  {"M0 0 L1", "character 8"},
        {"M0 0 X1 1", "character 6"}, {"M0 0 Z 1 1", "character 8"},
        {"M1e999 0", "out of range"}, {"M0 0 A1 1 0 2 0 1 1", "0 or 1"},
    };

    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        seglcd_path_t path = {0};
        seglcd_error_t error;
        assert_false(seglcd_path_parse(&path, cases[i][0], &error));
        assert_contains(error.text, cases[i][1]);
        seglcd_path_free(&path);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lines_are_absolute_relative_and_implied),
        cmocka_unit_test(smooth_curves_mirror_their_control_points),
        cmocka_unit_test(arcs_follow_their_flags),
        cmocka_unit_test(a_fault_is_placed),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
