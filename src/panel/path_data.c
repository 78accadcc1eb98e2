/* SVG's path data, with all of its commands. */
#include "panel/path.h"

#include "base/limits.h"

#include <math.h>
#include <string.h>

#define FARTHEST 1e9

typedef struct {
    const char *at;
    seglcd_path_t *path;
    seglcd_point_t pen, start, control;
    char previous; /* the last command, as a capital */
} parser_t;

static const char commands[] = "MLHVCSQTAZ";
static const int operand_counts[] = {2, 2, 1, 1, 6, 4, 4, 2, 7, 0};

static void skip_separators(parser_t *parser)
{
    parser->at += strspn(parser->at, " \t\r\n\f,");
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* By hand: strtod() follows the locale, and would read the "0x" of a faulty path as hex. */
static bool read_number(parser_t *parser, double *value)
{
    const char *c = parser->at + (*parser->at == '-' || *parser->at == '+');
    double digits = 0;
    double exponent = 0;
    bool any = false;

    for (bool fraction = false; is_digit(*c) || (*c == '.' && !fraction); c++) {
        if (*c == '.') {
            fraction = true;
        } else if (!fraction || digits < 1e17) {
            digits = digits * 10 + (*c - '0');
            exponent -= fraction;
            any = true;
        }
    }
    if ((*c == 'e' || *c == 'E') && is_digit(c[1 + (c[1] == '-' || c[1] == '+')])) {
        double sign = c[1] == '-' ? -1 : 1;
        double written = 0;
        for (c += 1 + (c[1] == '-' || c[1] == '+'); is_digit(*c); c++) {
            written = written * 10 + (*c - '0');
        }
        exponent += sign * written;
    }
    double size = exponent < 0 ? digits / pow(10, -exponent) : digits * pow(10, exponent);
    if (!any || !(size <= FARTHEST)) {
        return false;
    }
    *value = *parser->at == '-' ? -size : size;
    parser->at = c;
    return true;
}

static bool read_operands(parser_t *parser, char command, int count, double *values)
{
    for (int i = 0; i < count; i++) {
        skip_separators(parser);
        /* An arc's flags are one digit each, and need nothing between them. */
        if (command == 'A' && (i == 3 || i == 4)) {
            if (*parser->at != '0' && *parser->at != '1') {
                return false;
            }
            values[i] = *parser->at++ - '0';
        } else if (!read_number(parser, &values[i])) {
            return false;
        }
    }
    return true;
}

static seglcd_point_t between(seglcd_point_t a, seglcd_point_t b, double t)
{
    return (seglcd_point_t){a.x + (b.x - a.x) * t, a.y + (b.y - a.y) * t};
}

/* The first control point of S and T mirrors the last one of a curve of the same kind. */
static seglcd_point_t mirrored_control(const parser_t *parser, const char *kinds)
{
    return strchr(kinds, parser->previous) != NULL ? between(parser->control, parser->pen, 2)
                                                   : parser->pen;
}

static void draw(parser_t *parser, char command, bool relative, const double *v)
{
    seglcd_point_t pen = parser->pen;
    seglcd_point_t origin = relative ? pen : (seglcd_point_t){0, 0};
    seglcd_point_t p[3];

    for (int i = 0; i < 3; i++) {
        p[i] = (seglcd_point_t){origin.x + v[2 * i], origin.y + v[2 * i + 1]};
    }
    if (parser->previous == 'Z' && command != 'M' && command != 'Z') {
        seglcd_path_move(parser->path, pen.x, pen.y);
    }
    switch (command) {
    case 'M':
        parser->pen = parser->start = p[0];
        seglcd_path_move(parser->path, p[0].x, p[0].y);
        break;
    case 'L':
    case 'H':
    case 'V':
        parser->pen.x = command == 'V' ? pen.x : p[0].x;
        parser->pen.y = command == 'H' ? pen.y : command == 'V' ? origin.y + v[0] : p[0].y;
        seglcd_path_line(parser->path, parser->pen.x, parser->pen.y);
        break;
    case 'C':
        seglcd_path_curve(parser->path, p[0], p[1], p[2]);
        parser->control = p[1];
        parser->pen = p[2];
        break;
    case 'S':
        seglcd_path_curve(parser->path, mirrored_control(parser, "CS"), p[0], p[1]);
        parser->control = p[0];
        parser->pen = p[1];
        break;
    case 'Q':
    case 'T':
        parser->control = command == 'Q' ? p[0] : mirrored_control(parser, "QT");
        parser->pen = p[command == 'Q'];
        seglcd_path_curve(parser->path, between(pen, parser->control, 2.0 / 3),
                          between(parser->pen, parser->control, 2.0 / 3), parser->pen);
        break;
    case 'A':
        parser->pen = (seglcd_point_t){origin.x + v[5], origin.y + v[6]};
        seglcd_path_arc(parser->path, pen, (seglcd_point_t){v[0], v[1]}, v[2], v[3] != 0, v[4] != 0,
                        parser->pen);
        break;
    default:
        seglcd_path_close(parser->path);
        parser->pen = parser->start;
        break;
    }
    parser->previous = command;
}

bool seglcd_path_parse(seglcd_path_t *path, const char *data, seglcd_error_t *error)
{
    parser_t parser = {.at = data, .path = path};
    char command = '\0';
    bool relative = false;

    for (skip_separators(&parser); *parser.at != '\0'; skip_separators(&parser)) {
        char capital = (char)(*parser.at & ~0x20);
        if (capital >= 'A' && strchr(commands, capital) != NULL) {
            command = capital;
            relative = *parser.at++ != capital;
        } else if (command == '\0' || command == 'Z' || !strchr("0123456789+-.", *parser.at)) {
            return SEGLCD_FAIL(error,
                               "character %td of the path is not a command. Use SVG's M, L, H, V, "
                               "C, S, Q, T, A and Z, as in \"M0 4 L3 0 L6 4 Z\"",
                               parser.at - data + 1);
        } else if (command == 'M') {
            command = 'L';
        }
        if (parser.previous == '\0' && command != 'M') {
            return SEGLCD_FAIL(error, "the path starts with %c. Start it with M, as in \"M0 0\"",
                               command);
        }
        double values[7] = {0};
        int count = operand_counts[strchr(commands, command) - commands];
        if (!read_operands(&parser, command, count, values)) {
            return SEGLCD_FAIL(error,
                               "a number is missing or out of range at character %td of the path. "
                               "Give %c %d of them%s",
                               parser.at - data + 1, command, count,
                               command == 'A' ? ", the fourth and fifth 0 or 1" : "");
        }
        draw(&parser, command, relative, values);
        if (path->count > SEGLCD_MAX_PATH_POINTS) {
            return SEGLCD_FAIL(error, "the path has more than the limit of %d points. Simplify it",
                               SEGLCD_MAX_PATH_POINTS);
        }
    }
    return true;
}
