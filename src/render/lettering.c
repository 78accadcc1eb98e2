#include "render/lettering.h"

#include "base/encoding.h"
#include "base/limits.h"
#include "render/fonts.h"

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_OUTLINE_H
#include <pthread.h>

static const double LINE_PITCH = 1.5;

typedef struct {
    seglcd_font_t file;
    double condensing;
    seglcd_point_t weight; /* added to the stems, in ems: it makes up for the condensing */
    double tracking;       /* ems */
    FT_Face face;
    double baseline, cap_height; /* in the font's units, with the weight */
} font_t;

/* Opening a font costs more than a label does, so the two stay open. A FreeType face serves one
 * thread at a time. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static FT_Library library;
static font_t fonts[] = {
    {.file = SEGLCD_FONT_REGULAR, .condensing = 0.84, .weight = {0.046, 0.024}, .tracking = 0.012},
    {.file = SEGLCD_FONT_BOLD, .condensing = 0.80, .weight = {0.004, 0}, .tracking = -0.012},
};

static FT_Outline *load_glyph(const font_t *font, FT_UInt glyph)
{
    FT_Face face = font->face;
    if (FT_Load_Glyph(face, glyph, FT_LOAD_NO_SCALE) != 0 ||
        face->glyph->format != FT_GLYPH_FORMAT_OUTLINE) {
        return NULL;
    }
    FT_Outline_EmboldenXY(&face->glyph->outline, (FT_Pos)(font->weight.x * face->units_per_EM),
                          (FT_Pos)(font->weight.y * face->units_per_EM));
    return &face->glyph->outline;
}

static bool open_font(font_t *font)
{
    const seglcd_asset_t *file = &seglcd_fonts[font->file];
    if (font->face != NULL) {
        return true;
    }
    if ((library == NULL && FT_Init_FreeType(&library) != 0) ||
        FT_New_Memory_Face(library, file->bytes, (FT_Long)file->length, 0, &font->face) != 0) {
        return false;
    }
    FT_BBox box = {0};
    const FT_Outline *capital = load_glyph(font, FT_Get_Char_Index(font->face, 'H'));
    if (capital != NULL) {
        FT_Outline_Get_CBox(capital, &box);
    }
    font->baseline = (double)box.yMin;
    font->cap_height =
        box.yMax > box.yMin ? (double)(box.yMax - box.yMin) : 0.7 * font->face->units_per_EM;
    return true;
}

typedef struct {
    const font_t *font;
    seglcd_path_t *path;
    size_t most_steps;
    double x;          /* in the font's units */
    double baseline_y; /* in the result's */
    seglcd_point_t last;
    bool open;
} pen_t;

static seglcd_point_t place(const pen_t *pen, const FT_Vector *point)
{
    const font_t *font = pen->font;
    return (seglcd_point_t){(pen->x + (double)point->x) * font->condensing / font->cap_height,
                            pen->baseline_y -
                                ((double)point->y - font->baseline) / font->cap_height};
}

static void close_contour(pen_t *pen)
{
    if (pen->open) {
        seglcd_path_close(pen->path);
    }
    pen->open = false;
}

static int on_move(const FT_Vector *to, void *user)
{
    pen_t *pen = user;
    close_contour(pen);
    pen->open = true;
    pen->last = place(pen, to);
    seglcd_path_move(pen->path, pen->last.x, pen->last.y);
    return 0;
}

static int on_line(const FT_Vector *to, void *user)
{
    pen_t *pen = user;
    pen->last = place(pen, to);
    seglcd_path_line(pen->path, pen->last.x, pen->last.y);
    return 0;
}

static seglcd_point_t two_thirds(seglcd_point_t from, seglcd_point_t to)
{
    return (seglcd_point_t){(from.x + 2 * to.x) / 3, (from.y + 2 * to.y) / 3};
}

static int on_conic(const FT_Vector *control, const FT_Vector *to, void *user)
{
    pen_t *pen = user;
    seglcd_point_t middle = place(pen, control);
    seglcd_point_t end = place(pen, to);
    seglcd_path_curve(pen->path, two_thirds(pen->last, middle), two_thirds(end, middle), end);
    pen->last = end;
    return 0;
}

static int on_cubic(const FT_Vector *first, const FT_Vector *second, const FT_Vector *to,
                    void *user)
{
    pen_t *pen = user;
    pen->last = place(pen, to);
    seglcd_path_curve(pen->path, place(pen, first), place(pen, second), pen->last);
    return 0;
}

/* Writes one line and steps past it. Returns false after the last. */
static bool add_line(pen_t *pen, const char **text)
{
    static const FT_Outline_Funcs tracer = {on_move, on_line, on_conic, on_cubic, 0, 0};
    FT_Face face = pen->font->face;
    FT_UInt previous = 0;
    uint32_t character;
    pen->x = 0;
    while ((character = seglcd_utf8_next(text)) != 0 && pen->path->count < pen->most_steps) {
        if (character == '\n') {
            return true;
        }
        FT_UInt glyph = FT_Get_Char_Index(face, character < ' ' ? ' ' : character);
        FT_Vector kerning = {0};
        FT_Get_Kerning(face, previous, glyph, FT_KERNING_UNSCALED, &kerning);
        pen->x += (double)kerning.x;
        FT_Outline *outline = load_glyph(pen->font, glyph);
        if (outline != NULL) {
            FT_Outline_Decompose(outline, &tracer, pen);
            close_contour(pen);
            pen->x += (double)face->glyph->advance.x + pen->font->tracking * face->units_per_EM;
        }
        previous = glyph;
    }
    return false;
}

static void shift(seglcd_path_t *path, size_t first, double dx)
{
    seglcd_path_transform(path, first, (seglcd_matrix_t){1, 0, 0, 1, dx, 0});
}

double seglcd_align_part(int align)
{
    return align == SEGLCD_RIGHT ? 1 : align == SEGLCD_CENTER ? 0.5 : 0;
}

static seglcd_point_t add_lines(const font_t *font, const char *text, int align,
                                seglcd_path_t *path)
{
    size_t start = path->count;
    pen_t pen = {.font = font, .path = path, .most_steps = start + SEGLCD_MAX_PATH_POINTS};
    seglcd_point_t size = {0, 1 - LINE_PITCH};
    for (bool more = true; more;) {
        size_t first = path->count;
        size.y += LINE_PITCH;
        pen.baseline_y = size.y;
        more = add_line(&pen, &text);
        if (path->count > first) {
            seglcd_path_t line = {.steps = path->steps + first, .count = path->count - first};
            seglcd_box_t ink = seglcd_path_bounds(&line);
            shift(path, first, -ink.x - ink.width * seglcd_align_part(align));
            size.x = ink.width > size.x ? ink.width : size.x;
        }
    }
    shift(path, start, size.x * seglcd_align_part(align));
    return size;
}

seglcd_point_t seglcd_lettering_add(const char *text, bool bold, int align, seglcd_path_t *path)
{
    font_t *font = &fonts[bold ? 1 : 0];
    seglcd_point_t size = {0, 1};
    pthread_mutex_lock(&lock);
    if (open_font(font)) {
        size = add_lines(font, text, align, path);
    }
    pthread_mutex_unlock(&lock);
    return size;
}

uint32_t seglcd_lettering_lacks(const char *text, bool bold)
{
    font_t *font = &fonts[bold ? 1 : 0];
    uint32_t character = 0;
    pthread_mutex_lock(&lock);
    do {
        character = seglcd_utf8_next(&text);
    } while (character != 0 && (character < 0x7F || !open_font(font) ||
                                FT_Get_Char_Index(font->face, character) != 0));
    pthread_mutex_unlock(&lock);
    return character;
}
