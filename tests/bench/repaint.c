/* Times the renderer on the bundled `wall` at 1920x1080, beside Cairo filling the same paths.
 * The jobs take turns, and each figure is the median of its rounds in processor time. */
#include "base/memory.h"
#include "render/box.h"
#include "render/brush.h"
#include "render/outline.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { WIDTH_PX = 1920, HEIGHT_PX = 1080, ROUNDS = 31 };

typedef struct {
    seglcd_panel_t *panel;
    seglcd_view_t view;
    seglcd_renderer_t *renderer;
    float *levels;
    seglcd_picture_t canvas;
    cairo_t *context;
    cairo_path_t **paths; /* traced beforehand, so that Cairo is charged only for filling */
    size_t path_count;
} bench_t;

static void give_up(const seglcd_error_t *error)
{
    fprintf(stderr, "repaint: %s\n", error->text);
    exit(2);
}

static seglcd_renderer_t *first_frame(const bench_t *bench)
{
    seglcd_error_t error;
    seglcd_renderer_t *renderer = seglcd_renderer_create(bench->panel, bench->view, &error);
    if (renderer == NULL) {
        give_up(&error);
    }
    seglcd_renderer_paint(renderer, bench->levels, NULL);
    return renderer;
}

static void trace_paths(bench_t *bench)
{
    const seglcd_panel_t *panel = bench->panel;
    bench->paths = seglcd_alloc(panel->segment_count, sizeof(cairo_path_t *));
    for (size_t i = 0; i < panel->segment_count; i++) {
        if (!panel->segments[i].wired) {
            continue;
        }
        seglcd_path_t path = {0};
        seglcd_outline_add(panel, &panel->segments[i], &path);
        seglcd_path_transform(&path, 0, seglcd_view_matrix(&bench->view));
        for (size_t k = 0; k < path.count; k++) {
            seglcd_outline_trace(bench->context, &path.steps[k]);
        }
        bench->paths[bench->path_count++] = cairo_copy_path(bench->context);
        cairo_new_path(bench->context);
        seglcd_path_free(&path);
    }
}

static void fill_with_cairo(bench_t *bench)
{
    seglcd_brush_color(bench->context, 0x101418, 1);
    for (size_t i = 0; i < bench->path_count; i++) {
        cairo_append_path(bench->context, bench->paths[i]);
        cairo_fill(bench->context);
    }
}

static void flip(bench_t *bench, size_t first, size_t count)
{
    for (size_t i = first; i < first + count; i++) {
        bench->levels[i] = bench->levels[i] > 0.5F ? 0.04F : 0.96F;
    }
    seglcd_renderer_paint(bench->renderer, bench->levels, NULL);
}

static void repaint_all(bench_t *bench)
{
    flip(bench, 0, bench->panel->segment_count);
}

/* Every part of the middle character of the middle row. */
static void repaint_character(bench_t *bench)
{
    const seglcd_element_t *row = &bench->panel->elements[bench->panel->element_count / 2];
    while (!seglcd_type_is_row(row->type) || row->printed) {
        row--;
    }
    size_t parts = row->segment_count / (size_t)row->count;
    flip(bench, row->first_segment + (size_t)(row->count / 2) * parts, parts);
}

static void start_afresh(bench_t *bench)
{
    seglcd_renderer_destroy(first_frame(bench));
}

static double now_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static int compare(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void measure(bench_t *bench)
{
    static const struct {
        const char *name;
        void (*run)(bench_t *bench);
    } jobs[] = {{"cairo_fill_ms", fill_with_cairo},
                {"repaint_all_ms", repaint_all},
                {"repaint_character_ms", repaint_character},
                {"create_and_paint_ms", start_afresh}};
    double times[SEGLCD_COUNT(jobs)][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
        for (size_t job = 0; job < SEGLCD_COUNT(jobs); job++) {
            double start = now_ms();
            jobs[job].run(bench);
            times[job][round] = now_ms() - start;
        }
    }
    printf("segments %zu\n", bench->path_count);
    for (size_t job = 0; job < SEGLCD_COUNT(jobs); job++) {
        qsort(times[job], ROUNDS, sizeof(double), compare);
        printf("%s %.4f\n", jobs[job].name, times[job][ROUNDS / 2]);
    }
    printf("all_to_cairo %.4f\n", times[1][ROUNDS / 2] / times[0][ROUNDS / 2]);
    printf("character_to_all %.4f\n", times[2][ROUNDS / 2] / times[1][ROUNDS / 2]);
}

int main(void)
{
    seglcd_error_t error;
    bench_t bench = {.panel = seglcd_panel_load("wall", &error)};
    if (bench.panel == NULL) {
        give_up(&error);
    }
    bench.view = seglcd_view_fit(bench.panel, WIDTH_PX, HEIGHT_PX);
    bench.levels = seglcd_alloc(bench.panel->segment_count, sizeof *bench.levels);
    bench.renderer = first_frame(&bench);
    bench.canvas = (seglcd_picture_t){seglcd_alloc(WIDTH_PX, HEIGHT_PX * sizeof(uint32_t)),
                                      WIDTH_PX, HEIGHT_PX};
    bench.context = seglcd_brush_open(&bench.canvas, CAIRO_FORMAT_RGB24);
    trace_paths(&bench);

    measure(&bench);

    for (size_t i = 0; i < bench.path_count; i++) {
        cairo_path_destroy(bench.paths[i]);
    }
    free(bench.paths);
    cairo_destroy(bench.context);
    free(bench.canvas.pixels);
    seglcd_renderer_destroy(bench.renderer);
    free(bench.levels);
    seglcd_panel_release(bench.panel);
    return 0;
}
