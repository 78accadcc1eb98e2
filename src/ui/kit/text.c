#include "base/encoding.h"
#include "base/memory.h"
#include "ui/kit/state.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { ELLIPSIS = 0x2026 };

/* Rounding must not cut text off in a box that was made to its measure. */
#define SLACK_PX 0.75

static const struct {
    seglcd_font_t file;
    double size, line, stretch, tracking;
} styles[UI_FONTS] = {
    [UI_BODY] = {SEGLCD_FONT_REGULAR, 12, 18, 0.96, 0},
    [UI_BOLD] = {SEGLCD_FONT_BOLD, 12, 18, 0.92, 0},
    [UI_SMALL] = {SEGLCD_FONT_REGULAR, 11, 15, 0.94, 0},
    [UI_CAPS] = {SEGLCD_FONT_BOLD, 9.4, 15, 0.96, 0.8},
    [UI_TITLE] = {SEGLCD_FONT_BOLD, 15, 22, 0.9, 0},
    [UI_MONO] = {SEGLCD_FONT_MONO, 12, 18, 0.97, 0},
    [UI_MONO_SMALL] = {SEGLCD_FONT_MONO, 10.4, 15, 1, 0},
};

/* The start of a string. */
typedef struct {
    size_t length;
    double width_px;
    bool cut; /* an ellipsis follows, which the width includes */
} run_t;

static ui_glyphs_t *glyphs_of(ui_t *ui, ui_font_t font)
{
    if (ui->fonts[font] == NULL) {
        /* Sizes are whole pixels; the stretch keeps widths the same at every scale. */
        double wanted_px = styles[font].size * ui->scale;
        ui->fonts[font] = ui_glyphs_create(styles[font].file, (int)lround(wanted_px),
                                           styles[font].stretch * wanted_px / round(wanted_px));
    }
    return ui->fonts[font];
}

static uint32_t next_character(ui_font_t font, const char **text)
{
    uint32_t character = seglcd_utf8_next(text);
    return font == UI_CAPS && character >= 'a' && character <= 'z' ? character - 'a' + 'A'
                                                                   : character;
}

static double advance_px(ui_t *ui, ui_font_t font, uint32_t character)
{
    return ui_glyphs_advance_px(glyphs_of(ui, font), character) + styles[font].tracking * ui->scale;
}

/* As much as fits. */
static run_t fit(ui_t *ui, ui_font_t font, const char *text, double room_px)
{
    run_t run = {0};
    const char *at = text;
    for (uint32_t character; (character = next_character(font, &at)) != 0;) {
        double width_px = run.width_px + advance_px(ui, font, character);
        if (width_px > room_px + SLACK_PX) {
            break;
        }
        run = (run_t){(size_t)(at - text), width_px, false};
    }
    return run;
}

static run_t shorten(ui_t *ui, ui_font_t font, const char *text, double room_px)
{
    run_t run = fit(ui, font, text, room_px);
    if (text[run.length] == '\0') {
        return run;
    }
    double ellipsis_px = advance_px(ui, font, ELLIPSIS);
    if (ellipsis_px > room_px) {
        return (run_t){0};
    }
    run = fit(ui, font, text, room_px - ellipsis_px);
    return (run_t){run.length, run.width_px + ellipsis_px, true};
}

static void paint_run(ui_t *ui, double x, int baseline, ui_font_t font, ui_color_t color,
                      const char *text, run_t run)
{
    ui_glyphs_t *glyphs = glyphs_of(ui, font);
    seglcd_rect_t clip = seglcd_rect_meet(ui_clip(ui), ui->damage.painting);
    cairo_surface_flush(cairo_get_target(ui->cairo));
    for (const char *at = text; at < text + run.length;) {
        uint32_t character = next_character(font, &at);
        ui_glyphs_draw(glyphs, character, x, baseline, color, &ui->picture, clip);
        x += advance_px(ui, font, character);
    }
    if (run.cut) {
        ui_glyphs_draw(glyphs, ELLIPSIS, x, baseline, color, &ui->picture, clip);
    }
    cairo_surface_mark_dirty(cairo_get_target(ui->cairo));
}

/* `align` is 0 for the left and 1 for the right. Returns the pixels from baseline to capitals. */
static seglcd_rect_t draw_run(ui_t *ui, ui_box_t box, double align, ui_font_t font,
                              ui_color_t color, const char *text, run_t run)
{
    int capital_px = ui_glyphs_capital_px(glyphs_of(ui, font));
    box.x += (box.width - run.width_px / ui->scale) * align;
    box.y += (box.height - capital_px / ui->scale) / 2;
    seglcd_rect_t rect = ui_to_pixels(ui, box);
    rect.width = (int)ceil(run.width_px);
    rect.height = capital_px;

    seglcd_rect_t ink = {rect.x - capital_px / 2, rect.y - capital_px, rect.width + capital_px,
                         3 * capital_px};
    if (ui_draws(ui, ink, ui_hash((uint64_t)color << 8 | font << 1 | run.cut, text, run.length))) {
        paint_run(ui, rect.x, rect.y + capital_px, font, color, text, run);
    }
    return seglcd_rect_meet(rect, ui_clip(ui));
}

static double draw_line(ui_t *ui, ui_box_t box, double align, ui_font_t font, ui_color_t color,
                        const char *text)
{
    run_t run = shorten(ui, font, text, box.width * ui->scale);
    seglcd_rect_t rect = draw_run(ui, box, align, font, color, text, run);
    if (ui->pass == UI_MEASURE_PASS) {
        ui_map_add(&ui->map, run.cut ? "cut" : "text", text, strlen(text), rect);
    }
    if (run.cut) {
        ui_tooltip(ui, box, text, NULL);
    }
    return run.width_px / ui->scale;
}

double ui_text(ui_t *ui, ui_box_t box, ui_font_t font, ui_color_t color, const char *text)
{
    return draw_line(ui, box, 0, font, color, text);
}

double ui_text_center(ui_t *ui, ui_box_t box, ui_font_t font, ui_color_t color, const char *text)
{
    return draw_line(ui, box, 0.5, font, color, text);
}

double ui_text_right(ui_t *ui, ui_box_t box, ui_font_t font, ui_color_t color, const char *text)
{
    return draw_line(ui, box, 1, font, color, text);
}

double ui_text_width(ui_t *ui, ui_font_t font, const char *text)
{
    return fit(ui, font, text, INFINITY).width_px / ui->scale;
}

double ui_line_height(ui_font_t font)
{
    return styles[font].line;
}

/* The first line of a paragraph: up to a line end, or the last space that fits. A word that is
 * wider than the room is broken. */
static run_t wrap(ui_t *ui, ui_font_t font, const char *text, double room_px)
{
    run_t run = {0};
    run_t words = {0};
    const char *at = text;
    for (uint32_t character; (character = next_character(font, &at)) != 0 && character != '\n';) {
        words = character == ' ' ? run : words;
        double width_px = run.width_px + advance_px(ui, font, character);
        if (width_px > room_px + SLACK_PX && run.length > 0) {
            return words.length > 0 ? words : run;
        }
        run = (run_t){(size_t)(at - text), width_px, false};
    }
    return run;
}

static const char *after_line(const char *text, run_t run)
{
    text += run.length;
    return *text == '\n' ? text + 1 : text + strspn(text, " ");
}

double ui_paragraph(ui_t *ui, ui_box_t box, ui_font_t font, ui_color_t color, const char *text)
{
    ui_box_t line = {box.x, box.y, box.width, styles[font].line};
    seglcd_rect_t whole = {0};
    for (const char *at = text; *at != '\0';) {
        run_t run = wrap(ui, font, at, box.width * ui->scale);
        whole = seglcd_rect_union(whole, draw_run(ui, line, 0, font, color, at, run));
        at = after_line(at, run);
        line.y += line.height;
    }
    if (ui->pass == UI_MEASURE_PASS) {
        ui_map_add(&ui->map, "text", text, strlen(text), whole);
    }
    return line.y - box.y;
}

double ui_paragraph_height(ui_t *ui, double width, ui_font_t font, const char *text)
{
    double height = 0;
    for (; *text != '\0'; height += styles[font].line) {
        text = after_line(text, wrap(ui, font, text, width * ui->scale));
    }
    return height;
}

const char *ui_format(ui_t *ui, const char *format, ...)
{
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    ui->strings =
        seglcd_grow(ui->strings, &ui->string_capacity, ui->string_count + 1, sizeof(char *));
    return ui->strings[ui->string_count++] = seglcd_strdup(text);
}
