/* Every chip's RAM, and the registers of each address. */
#include "ui/inspector/inspector.h"
#include "ui/parts.h"

#include <math.h>

enum { FOOT_LINE = 20, CHIP_ROW = 22, ROOMY_HEIGHT = 560 };

static const char *blink_text(ui_t *ui, const seglcd_scene_t *scene,
                              const seglcd_registers_t *registers)
{
    unsigned ticks = seglcd_waveform_blink_ticks(registers);
    if (ticks == 0) {
        return "off";
    }
    return ui_format(ui, "%.2f Hz%s", scene->settings[SEGLCD_CLOCK] / (2 * ticks),
                     registers->blink_alternate && registers->mux <= 2 ? ", alt." : "");
}

static void describe_registers(ui_t *ui, ui_box_t *box, const seglcd_scene_t *scene,
                               const seglcd_panel_t *panel, int device)
{
    int addr7 = scene->cascade.devices[device].addr7;
    const seglcd_cluster_t *cluster = &scene->cascade.clusters[addr7 - SEGLCD_BASE_ADDR7];
    const seglcd_registers_t *registers = &cluster->registers;
    bool astray = cluster->device_at[registers->counter] < 0;
    bool other_mux = registers->mux != panel->driver.mux;
    bool other_bias = registers->mux > 1 && registers->half_bias != panel->driver.half_bias;
    const ui_tile_t tiles[] = {
        {"Display", registers->enabled ? "on" : "off", registers->enabled ? UI_ACCENT : UI_AMBER,
         "The E bit of mode-set"},
        {"Drive", registers->mux > 1 ? ui_format(ui, "1:%d", registers->mux) : "static",
         other_mux ? UI_AMBER : 0, "The multiplex ratio, from mode-set"},
        {"Bias", registers->half_bias ? "1/2" : "1/3", other_bias ? UI_AMBER : 0,
         "The B bit of mode-set"},
        {"Blink", blink_text(ui, scene, registers), 0, "From blink-select; alt. swaps the banks"},
        {"Pointer", ui_format(ui, "%d", registers->pointer),
         registers->pointer >= scene->cascade.variant->columns ? UI_AMBER : UI_VIOLET,
         "The column that the next data byte starts in"},
        {"Subaddress", ui_format(ui, "%d%s", registers->counter, astray ? ", no chip" : ""),
         astray ? UI_AMBER : UI_VIOLET,
         "The subaddress counter: the chip that stores the next data"},
        {"Input bank", ui_format(ui, "%d", registers->input_bank),
         registers->mux > 2 ? UI_FAINT : 0, "Where data goes, in static and 1:2"},
        {"Output bank", ui_format(ui, "%d", registers->output_bank),
         registers->mux > 2 ? UI_FAINT : 0, "What is shown, in static and 1:2"},
    };
    ui_tiles(ui, box, tiles, 4);
    ui_tiles(ui, box, tiles + 4, 4);
}

/* A button for each chip. Returns the one to scroll to, or -1. */
static int describe_chips(ui_inspector_t *inspector, ui_t *ui, ui_box_t box)
{
    const seglcd_cascade_t *cascade = &ui_inspector_scene(inspector)->cascade;
    int device = ui_probe_target(&inspector->probe).cell.device;
    int wanted = device + ui_key(ui, "PageDown") - ui_key(ui, "PageUp");
    box.width = fmin(box.width, 40 * cascade->device_count);
    for (int i = 0; i < cascade->device_count; i++) {
        ui_button_t button = {.label = ui_format(ui, "%d", i),
                              .tip = ui_format(ui, "Go to chip %d", i),
                              .on = i == device};
        if (ui_button(ui, ui_column(box, i, cascade->device_count, 2), button)) {
            wanted = i;
            inspector->revealed_device = -1;
        }
    }
    return wanted != device && wanted >= 0 && wanted < cascade->device_count ? wanted : -1;
}

static void describe_grids(ui_inspector_t *inspector, ui_t *ui, ui_box_t box)
{
    const seglcd_scene_t *scene = ui_inspector_scene(inspector);
    int count = scene->cascade.device_count;
    int bands = count * ui_grid_height(box.width, 2) <= box.height ? 2 : 1;
    int device = ui_probe_target(&inspector->probe).cell.device;
    ui_writes_t writes;
    ui_history_recent_writes(&inspector->history, &writes);

    /* The list follows the glass, but must not move under a pointer that is in it. */
    ui_pointer_t pointer = ui_pointer(ui, (ui_box_t){0}, NULL);
    bool reveal = device != inspector->revealed_device && !ui_contains(box, pointer.at);
    inspector->revealed_device = device;
    ui_box_t rest = ui_tab_scroll_begin(inspector, ui, box);
    for (int i = 0; i < count; i++) {
        ui_box_t grid = ui_cut_top(&rest, ui_grid_height(rest.width, bands));
        ui_grid(inspector, ui, grid, i, bands, &writes);
        if (i == device && reveal) {
            ui_scroll_reveal(ui, &inspector->scrolls[UI_TAB_RAM], grid);
        }
    }
    ui_tab_scroll_end(inspector, ui, rest);
}

static void describe_target(ui_t *ui, ui_box_t bar, ui_target_t target)
{
    ui_cut_left(&bar, ui_text(ui, bar, UI_MONO, UI_MUTED, seglcd_cell_name(target.cell).text) + 8);
    ui_text(ui, bar, UI_BODY, UI_INK, ui_target_name(target));
}

void ui_ram_tab(ui_inspector_t *inspector, ui_t *ui, ui_box_t bar, ui_box_t box)
{
    const seglcd_scene_t *scene = ui_inspector_scene(inspector);
    ui_target_t target = ui_probe_target(&inspector->probe);
    ui_probe_controls(inspector, ui, &bar);
    describe_target(ui, bar, target);
    /* The chips at one address share their registers: these are those of the chip in hand. */
    describe_registers(ui, &box, scene, inspector->panel, target.cell.device);
    if (scene->cascade.device_count > 2) {
        int wanted = describe_chips(inspector, ui, ui_cut_top(&box, CHIP_ROW));
        if (wanted >= 0) {
            ui_probe_pin(&inspector->probe,
                         ui_target_of_ram(scene, inspector->panel,
                                          (seglcd_cell_t){.device = (uint8_t)wanted}));
            inspector->revealed_device = -1;
        }
        ui_cut_top(&box, UI_GAP);
    }
    ui_grid_legend(ui, ui_cut_bottom(&box, FOOT_LINE));
    ui_cut_bottom(&box, 2);
    describe_grids(inspector, ui, box);
}
