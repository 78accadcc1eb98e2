#include "formats/import/svg/style.h"

#include "base/memory.h"
#include "base/text.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *const seglcd_property_names[] = {"fill",
                                             "fill-rule",
                                             "fill-opacity",
                                             "stroke",
                                             "stroke-width",
                                             "stroke-opacity",
                                             "stroke-linecap",
                                             "stroke-linejoin",
                                             "stroke-miterlimit",
                                             "stroke-dasharray",
                                             "marker-start",
                                             "marker-mid",
                                             "marker-end",
                                             "color",
                                             "visibility",
                                             "display",
                                             "opacity",
                                             "transform",
                                             "transform-origin",
                                             "vector-effect",
                                             "clip-path",
                                             "mask",
                                             "filter",
                                             "stop-color",
                                             NULL};

/* Every shape that inherits a value reads it again, so a value's length has a bound. */
enum { MAX_VALUE_BYTES = 512 };

/* All that the rules say for one selector. Of two declarations, the higher rank wins. */
typedef struct {
    seglcd_css_style_t style;
    uint64_t ranks[SEGLCD_CSS_PROPERTIES];
} rule_t;

struct seglcd_css {
    char **texts;               /* by node: its sheet or its `style`, cut into strings */
    seglcd_css_style_t *styles; /* by node, before inheritance */
    size_t count;
    seglcd_name_map_t selectors;
    rule_t *rules;
    size_t rule_count, rule_capacity;
    uint32_t order;
};

static char *trim(char *text)
{
    text += strspn(text, " \t\n");
    size_t length = strlen(text);
    while (length > 0 && isspace((unsigned char)text[length - 1])) {
        text[--length] = '\0';
    }
    return text;
}

/* Ends the string at the next `separator`, and moves `rest` past it; to NULL at the end. */
static char *cut(char **rest, char separator)
{
    char *start = *rest;
    char *end = strchr(start, separator);
    *rest = end != NULL ? end + 1 : NULL;
    if (end != NULL) {
        *end = '\0';
    }
    return trim(start);
}

static char *without_comments(const char *text)
{
    char *copy = seglcd_strdup(text);
    bool inside = false;
    for (char *c = copy; *c != '\0'; c++) {
        if (c[0] == (inside ? '*' : '/') && c[1] == (inside ? '/' : '*')) {
            inside = !inside;
            *c++ = ' ';
            *c = ' ';
        } else if (inside) {
            *c = ' ';
        }
    }
    return copy;
}

static void set_property(seglcd_css_style_t *style, const char *name, const char *value)
{
    int property = seglcd_text_index(name, seglcd_property_names);
    if (property == SEGLCD_CSS_TRANSFORM || (property >= 0 && strlen(value) <= MAX_VALUE_BYTES)) {
        style->values[property] = value + strspn(value, " ");
    }
}

static void read_declarations(char *text, seglcd_css_style_t *style)
{
    while (text != NULL) {
        char *value = cut(&text, ';');
        const char *name = cut(&value, ':');
        if (value != NULL) {
            set_property(style, name, cut(&value, '!'));
        }
    }
}

/* A tag or "*", a class or an id, or a tag with one of those. */
static bool is_simple(const char *selector)
{
    const char *mark = strpbrk(selector, ".#");
    return selector[0] != '\0' && strpbrk(selector, " \t\n>+~[:@{\\") == NULL &&
           (mark == NULL || strpbrk(mark + 1, ".#") == NULL);
}

static void add_rule(seglcd_css_t *css, const char *selector, const seglcd_css_style_t *style)
{
    size_t *number = seglcd_name_map_at(&css->selectors, selector);
    if (*number == 0) {
        css->rules =
            seglcd_grow(css->rules, &css->rule_capacity, css->rule_count + 1, sizeof(rule_t));
        css->rules[css->rule_count] = (rule_t){0};
        *number = ++css->rule_count;
    }
    uint64_t specificity = (strchr(selector, '#') != NULL ? 4U : 0U) +
                           (strchr(selector, '.') != NULL ? 2U : 0U) +
                           (isalpha((unsigned char)selector[0]) ? 1U : 0U);
    css->order++;
    for (int i = 0; i < SEGLCD_CSS_PROPERTIES; i++) {
        if (style->values[i] != NULL) {
            css->rules[*number - 1].style.values[i] = style->values[i];
            css->rules[*number - 1].ranks[i] = specificity << 32 | css->order;
        }
    }
}

/* Ends the block that `text` is in, past any that are nested in it, and returns what follows. */
static char *cut_block(char *text)
{
    for (size_t depth = 1; *text != '\0'; text++) {
        depth += *text == '{';
        depth -= *text == '}';
        if (depth == 0) {
            *text = '\0';
            return text + 1;
        }
    }
    return text;
}

static void read_sheet(seglcd_css_t *css, char *text, const char *source, seglcd_notes_t *notes)
{
    for (char *selectors = cut(&text, '{'); text != NULL; selectors = cut(&text, '{')) {
        char *block = text;
        text = cut_block(block);
        seglcd_css_style_t style = {0};
        read_declarations(block, &style);
        while (selectors != NULL) {
            const char *selector = cut(&selectors, ',');
            if (is_simple(selector) && css->rule_count < SEGLCD_MAX_SVG_ELEMENTS) {
                add_rule(css, selector, &style);
            } else {
                seglcd_notes_add(notes, source, "these style rules are ignored", "\"%.60s\"",
                                 selector);
            }
        }
    }
}

static void apply(const seglcd_css_t *css, const char *selector, rule_t *result)
{
    size_t number = seglcd_name_map_get(&css->selectors, selector);
    for (int i = 0; i < SEGLCD_CSS_PROPERTIES && number > 0; i++) {
        const rule_t *rule = &css->rules[number - 1];
        if (rule->ranks[i] > result->ranks[i]) {
            result->ranks[i] = rule->ranks[i];
            result->style.values[i] = rule->style.values[i];
        }
    }
}

static void apply_words(const seglcd_css_t *css, const seglcd_node_t *node, char mark,
                        const char *words, rule_t *result)
{
    while (words != NULL && *words != '\0') {
        size_t length = strcspn(words, " ");
        char selector[256];
        snprintf(selector, sizeof selector, "%.32s%c%.*s", node->tag, mark,
                 length < 200 ? (int)length : 200, words);
        apply(css, selector, result);
        apply(css, strchr(selector, mark), result);
        words += length + strspn(words + length, " ");
    }
}

static void style_node(seglcd_css_t *css, const seglcd_node_t *node)
{
    rule_t result = {0};
    for (const char **pair = node->attributes; *pair != NULL; pair += 2) {
        set_property(&result.style, pair[0], pair[1]);
    }
    apply(css, "*", &result);
    apply(css, node->tag, &result);
    apply_words(css, node, '.', seglcd_node_attribute(node, "class"), &result);
    apply_words(css, node, '#', seglcd_node_attribute(node, "id"), &result);
    const char *own = seglcd_node_attribute(node, "style");
    if (own != NULL && css->texts[node->index] == NULL) {
        css->texts[node->index] = without_comments(own);
        read_declarations(css->texts[node->index], &result.style);
    }
    css->styles[node->index] = result.style;
}

seglcd_css_t *seglcd_css_create(const seglcd_xml_t *xml, const char *source, seglcd_notes_t *notes)
{
    seglcd_css_t *css = seglcd_alloc(1, sizeof *css);
    css->count = xml->count;
    css->texts = seglcd_alloc(xml->count, sizeof(char *));
    css->styles = seglcd_alloc(xml->count, sizeof(seglcd_css_style_t));
    for (size_t i = 0; i < xml->count; i++) {
        if (seglcd_node_is(xml->nodes[i], "style")) {
            css->texts[i] = without_comments(seglcd_buffer_text(&xml->nodes[i]->text));
            if (strstr(css->texts[i], "@import") != NULL) {
                seglcd_notes_add(notes, source, "these style rules are ignored", "@import");
            }
            read_sheet(css, css->texts[i], source, notes);
        }
    }
    for (size_t i = 0; i < xml->count; i++) {
        style_node(css, xml->nodes[i]);
    }
    return css;
}

void seglcd_css_destroy(seglcd_css_t *css)
{
    if (css == NULL) {
        return;
    }
    for (size_t i = 0; i < css->count; i++) {
        free(css->texts[i]);
    }
    free((void *)css->texts);
    free(css->styles);
    free(css->rules);
    seglcd_name_map_free(&css->selectors);
    free(css);
}

seglcd_css_style_t seglcd_css_style_of(const seglcd_css_t *css, const seglcd_node_t *node,
                                       const seglcd_css_style_t *parent)
{
    seglcd_css_style_t style = css->styles[node->index];
    for (seglcd_property_t i = 0; i < SEGLCD_CSS_DISPLAY; i++) {
        if (style.values[i] == NULL || seglcd_css_is(&style, i, "inherit")) {
            style.values[i] = parent != NULL ? parent->values[i] : NULL;
        }
    }
    return style;
}

bool seglcd_css_is(const seglcd_css_style_t *style, seglcd_property_t property, const char *word)
{
    return style->values[property] != NULL && seglcd_text_starts(style->values[property], word);
}

bool seglcd_css_has(const seglcd_css_style_t *style, seglcd_property_t property)
{
    return style->values[property] != NULL && !seglcd_css_is(style, property, "none");
}

double seglcd_css_opacity(const seglcd_css_style_t *style, seglcd_property_t property)
{
    const char *text = style->values[property];
    char *end = NULL;
    double value = text != NULL ? strtod(text, &end) : 1;
    return end == text ? 1 : *end == '%' ? value / 100 : value;
}

static bool read_hex(const char *text, int *color)
{
    size_t length = strspn(text, "0123456789abcdefABCDEF");
    size_t each = length >= 6 ? 2 : 1;
    *color = 0;
    for (size_t i = 0; i < 3 && length >= 3; i++) {
        char pair[] = {text[i * each], text[i * each + each - 1], '\0'};
        *color = *color << 8 | (int)strtol(pair, NULL, 16);
    }
    return length >= 3;
}

static bool read_rgb(const char *text, int *color)
{
    *color = 0;
    for (int i = 0; i < 3; i++) {
        char *end = NULL;
        double value = strtod(text, &end);
        if (end == text) {
            return false;
        }
        *color = *color << 8 | (int)lround(fmin(fmax(*end == '%' ? value * 2.55 : value, 0), 255));
        text = end + strspn(end, "%, ");
    }
    return true;
}

bool seglcd_css_color(const char *text, int *color)
{
    static const struct {
        const char *name;
        int color;
    } named[] = {
        {"black", 0x000000},  {"white", 0xFFFFFF},   {"gray", 0x808080},    {"grey", 0x808080},
        {"silver", 0xC0C0C0}, {"red", 0xFF0000},     {"maroon", 0x800000},  {"orange", 0xFFA500},
        {"yellow", 0xFFFF00}, {"olive", 0x808000},   {"lime", 0x00FF00},    {"green", 0x008000},
        {"aqua", 0x00FFFF},   {"cyan", 0x00FFFF},    {"teal", 0x008080},    {"blue", 0x0000FF},
        {"navy", 0x000080},   {"fuchsia", 0xFF00FF}, {"magenta", 0xFF00FF}, {"purple", 0x800080}};
    for (size_t i = 0; i < SEGLCD_COUNT(named); i++) {
        if (seglcd_text_same(text, named[i].name)) {
            *color = named[i].color;
            return true;
        }
    }
    if (seglcd_text_starts(text, "rgb") && strchr(text, '(') != NULL) {
        return read_rgb(strchr(text, '(') + 1, color);
    }
    return text[0] == '#' && read_hex(text + 1, color);
}
