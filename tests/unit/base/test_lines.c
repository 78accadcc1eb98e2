#include "base/limits.h"
#include "base/lines.h"
#include "base/text.h"
#include "check.h"

/* The lines of `bytes`, fed in pieces of up to `most`, as "1:text|2:text|". */
static seglcd_buffer_t split(const char *bytes, size_t length, uint32_t most, uint32_t seed)
{
    seglcd_splitter_t splitter = {0};
    seglcd_buffer_t out = {0};
    seglcd_line_t line;

    for (size_t at = 0; at <= length;) {
        size_t piece = 1 + random_below(&seed, most);
        if (at < length) {
            piece = piece < length - at ? piece : length - at;
            seglcd_splitter_feed(&splitter, bytes + at, piece);
        } else {
            seglcd_splitter_end(&splitter);
        }
        at += piece;
        while (seglcd_splitter_next(&splitter, &line)) {
            seglcd_buffer_printf(&out, "%lu:%s|", line.number,
                                 line.too_long ? "(long)" : line.text);
        }
        assert_true(seglcd_splitter_backlog(&splitter) <= SEGLCD_MAX_LINE_BYTES + 4);
    }
    seglcd_splitter_free(&splitter);
    return out;
}

static void assert_lines(const char *bytes, size_t length, const char *expected)
{
    for (uint32_t seed = 0; seed < 40; seed++) {
        seglcd_buffer_t lines = split(bytes, length, length > 1000 ? 5000 : 1 + seed, seed);
        assert_string_equal(seglcd_buffer_text(&lines), expected);
        seglcd_buffer_free(&lines);
    }
}

#define ASSERT_LINES(literal, expected) assert_lines(literal, sizeof(literal) - 1, expected)

TEST(any_line_end_ends_a_line)
{
    ASSERT_LINES("one\ntwo\r\n\r\nthe\tfourth line here\rlast",
                 "1:one|2:two|3:|4:the\tfourth line here|5:last|");
    ASSERT_LINES("P\n", "1:P|");
    ASSERT_LINES("", "");
}

TEST(every_encoding_gives_the_same_text)
{
    static const char expected[] = "1:5\u00B0|2:\u20AC|";

    ASSERT_LINES("\xEF\xBB\xBF"
                 "5\u00B0\n\u20AC\n",
                 expected);
    ASSERT_LINES("5\xB0\r\n\x80", expected);
    ASSERT_LINES("\xFF\xFE"
                 "5\0\xB0\0\r\0\n\0\xAC\x20",
                 expected);
    ASSERT_LINES("\xFE\xFF\0"
                 "5\0\xB0\0\n\x20\xAC",
                 expected);
    ASSERT_LINES("5\0\xB0\0\n\0\xAC\x20", expected);
    ASSERT_LINES("\xFF\xFE\0\0"
                 "5\0\0\0\xB0\0\0\0\n\0\0\0\xAC\x20\0\0",
                 expected);
    ASSERT_LINES("\xFF\xFE\x3D\xD8\x25\xDD", "1:\U0001F525|");
}

TEST(a_short_first_line_is_not_held_back)
{
    seglcd_splitter_t splitter = {0};
    seglcd_line_t line;

    seglcd_splitter_feed(&splitter, "S\n", 2);
    assert_true(seglcd_splitter_next(&splitter, &line));
    seglcd_splitter_free(&splitter);
}

TEST(a_line_past_the_limit_is_flagged_once_and_skipped)
{
    seglcd_buffer_t text = {0};

    seglcd_buffer_add(&text, "a\n");
    memset(seglcd_buffer_extend(&text, SEGLCD_MAX_LINE_BYTES + 9000), 'x',
           SEGLCD_MAX_LINE_BYTES + 9000);
    seglcd_buffer_add(&text, "\r\nb\n");
    assert_lines(text.data, text.length, "1:a|2:(long)|3:b|");
    seglcd_buffer_free(&text);
}

TEST(durations_read_back_exactly)
{
    seglcd_error_t error;
    uint32_t seed = 3;
    int64_t ns = 0;

    assert_true(seglcd_text_duration("1.5 MS", &ns, &error));
    assert_int_equal(ns, 1500000);
    assert_false(seglcd_text_duration("10", &ns, &error));
    assert_false(seglcd_text_duration("-1s", &ns, &error));
    assert_false(seglcd_text_duration("nans", &ns, &error));
    for (int i = 0; i < 2000; i++) {
        int64_t written = (int64_t)random_below(&seed, 1 << 24) << i % 24;
        seglcd_buffer_t text = {0};
        seglcd_text_add_duration(&text, written);
        assert_true(seglcd_text_duration(text.data, &ns, &error));
        assert_int_equal(ns, written);
        seglcd_buffer_free(&text);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_line_end_ends_a_line),
        cmocka_unit_test(every_encoding_gives_the_same_text),
        cmocka_unit_test(a_short_first_line_is_not_held_back),
        cmocka_unit_test(a_line_past_the_limit_is_flagged_once_and_skipped),
        cmocka_unit_test(durations_read_back_exactly),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
