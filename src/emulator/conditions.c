/* The findings that follow from the state of the chips. Each is judged often and described
 * seldom, so the words are only made when `finding` is not NULL. */
#include "emulator/private.h"

#include "base/text.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

typedef bool condition_t(const seglcd_emulator_t *emulator, int cluster, seglcd_finding_t *finding);

/* Some cells of one cluster. */
typedef struct {
    int count;
    seglcd_cell_t first;
} cells_t;

typedef enum { SET_CELLS, UNWRITTEN_WIRED_CELLS, SET_UNWIRED_CELLS } census_t;

static SEGLCD_PRINTF(3) void describe(seglcd_finding_t *finding, seglcd_place_t cause,
                                      const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(finding->message, sizeof finding->message, format, arguments);
    va_end(arguments);
    finding->first = finding->last = cause;
}

static const seglcd_registers_t *registers_of(const seglcd_emulator_t *emulator, int cluster)
{
    return &emulator->scene.cascade.clusters[cluster].registers;
}

static void cure_with_command(seglcd_finding_t *finding, int cluster, int command)
{
    snprintf(finding->cure, sizeof finding->cure, "S %02X %02X P",
             (SEGLCD_BASE_ADDR7 + cluster) << 1, command);
}

static int right_mode_set(const seglcd_emulator_t *emulator)
{
    const seglcd_driver_t *driver = &emulator->panel->driver;

    return seglcd_command_mode_set(true, driver->half_bias, driver->mux);
}

/* For each set of wired backplanes, the RAM rows that those segments show. */
static void map_rows(const seglcd_registers_t *registers, bool both_banks, uint8_t rows[16])
{
    rows[0] = 0;
    for (int pin = 0; pin < SEGLCD_BACKPLANES; pin++) {
        int source = 1 << seglcd_waveform_source(registers->mux, pin);
        int shown = source << seglcd_bank_row(registers->mux, registers->output_bank);
        int hidden = source << seglcd_bank_row(registers->mux, !registers->output_bank);
        for (int others = 0; others < 1 << pin; others++) {
            rows[others | 1 << pin] = (uint8_t)(rows[others] | shown | (both_banks ? hidden : 0));
        }
    }
}

static bool alternates(const seglcd_registers_t *registers)
{
    return registers->blink != 0 && registers->blink_alternate;
}

/* Noise from power-on does not count as set: the firmware did not put it there. */
static cells_t take_census(const seglcd_emulator_t *emulator, int cluster, census_t census,
                           bool whole)
{
    const seglcd_cascade_t *cascade = &emulator->scene.cascade;
    const seglcd_registers_t *registers = registers_of(emulator, cluster);
    cells_t cells = {0};
    uint8_t rows[16];

    map_rows(registers, census == SET_UNWIRED_CELLS || alternates(registers), rows);
    for (int device = 0; device < cascade->device_count && (whole || cells.count == 0); device++) {
        const seglcd_memory_t *memory = &cascade->memory[device];
        if (seglcd_cascade_cluster(cascade, device) != cluster) {
            continue;
        }
        for (int column = 0; column < cascade->variant->columns; column++) {
            int used = census == SET_CELLS ? 0 : rows[emulator->panel->wired[device][column]];
            int found = census == UNWRITTEN_WIRED_CELLS
                            ? used & ~memory->written[column]
                            : memory->ram[column] & memory->written[column] & ~used;
            for (int row = 0; found >> row != 0; row++) {
                if ((found >> row & 1) && cells.count++ == 0) {
                    cells.first = (seglcd_cell_t){(uint8_t)device, (uint8_t)column, (uint8_t)row};
                }
            }
        }
    }
    return cells;
}

static bool mode_mismatch(const seglcd_emulator_t *emulator, int cluster, seglcd_finding_t *finding)
{
    const seglcd_registers_t *registers = registers_of(emulator, cluster);
    const seglcd_driver_t *driver = &emulator->panel->driver;
    seglcd_place_t cause = emulator->history[cluster].mode_set;
    char source[48] = "Power-on";

    if (!registers->enabled || seglcd_driver_has_mode(driver, registers)) {
        return false;
    }
    if (finding != NULL) {
        if (cause.transfer != 0) {
            snprintf(source, sizeof source, "The mode-set at line %lu", cause.line);
        }
        describe(finding, cause,
                 "%s put 0x%02X in %s, but the glass is made for %s, so %s. Send "
                 "mode-set %02X.",
                 source, SEGLCD_BASE_ADDR7 + cluster,
                 seglcd_mode_name(registers->mux, registers->half_bias).text,
                 seglcd_mode_name(driver->mux, driver->half_bias).text,
                 registers->mux != driver->mux ? "bits land on the wrong segments"
                                               : "the contrast is wrong",
                 right_mode_set(emulator));
        cure_with_command(finding, cluster, right_mode_set(emulator));
    }
    return true;
}

static bool display_off(const seglcd_emulator_t *emulator, int cluster, seglcd_finding_t *finding)
{
    seglcd_place_t cause = emulator->history[cluster].data;

    if (emulator->scene.cascade.clusters[cluster].ever_enabled ||
        take_census(emulator, cluster, SET_CELLS, false).count == 0) {
        return false;
    }
    if (finding != NULL) {
        describe(finding, cause,
                 "The RAM at 0x%02X has data (last written at line %lu), but the "
                 "display has never been enabled. Send mode-set %02X, which sets bit E.",
                 SEGLCD_BASE_ADDR7 + cluster, cause.line, right_mode_set(emulator));
        cure_with_command(finding, cluster, right_mode_set(emulator));
    }
    return true;
}

static bool ram_not_written(const seglcd_emulator_t *emulator, int cluster,
                            seglcd_finding_t *finding)
{
    if (!registers_of(emulator, cluster)->enabled) {
        return false;
    }
    cells_t cells = take_census(emulator, cluster, UNWRITTEN_WIRED_CELLS, finding != NULL);
    if (cells.count > 0 && finding != NULL) {
        describe(finding, emulator->history[cluster].mode_set,
                 "The display is on, but %d wired cell%s, from %s, ha%s not been written since "
                 "power-on. A real chip shows noise there. Clear the RAM before enabling.",
                 cells.count, cells.count == 1 ? "" : "s", seglcd_cell_name(cells.first).text,
                 cells.count == 1 ? "s" : "ve");
        finding->has_cell = true;
        finding->cell = cells.first;
    }
    return cells.count > 0;
}

static bool not_initialised(const seglcd_emulator_t *emulator, int cluster,
                            seglcd_finding_t *finding)
{
    static const char *const steps[] = {"load-data-pointer (80)", "mode-set", NULL,
                                        "blink-select (F0)", "bank-select (F8)"};
    const seglcd_cascade_t *cascade = &emulator->scene.cascade;
    const seglcd_cluster_t *chips = &cascade->clusters[cluster];
    seglcd_buffer_t missing = {0};

    if (!chips->registers.enabled || seglcd_cascade_is_initialised(cascade, cluster)) {
        return false;
    }
    if (finding == NULL) {
        return true;
    }
    seglcd_buffer_add(&missing, chips->woken ? "" : ", the bus step (S 00 P)");
    for (int command = 0; command < SEGLCD_UNKNOWN_COMMAND; command++) {
        if ((chips->commands_seen & 1 << command) == 0) {
            seglcd_buffer_printf(&missing, ", %s%s",
                                 steps[command] ? steps[command] : cascade->variant->select_name,
                                 steps[command] ? "" : " (E0)");
        }
    }
    describe(finding, emulator->history[cluster].mode_set,
             "The %s at 0x%02X is enabled, but it has no power-on reset and its start-up lacks %s. "
             "Send S 00 P, then all five commands, before enabling it.",
             cascade->variant->name, SEGLCD_BASE_ADDR7 + cluster, missing.data + 2);
    seglcd_buffer_free(&missing);
    return true;
}

static bool hidden_bank(const seglcd_emulator_t *emulator, int cluster, seglcd_finding_t *finding)
{
    const seglcd_registers_t *registers = registers_of(emulator, cluster);
    const seglcd_history_t *history = &emulator->history[cluster];
    int select = SEGLCD_OP_BANK_SELECT | registers->input_bank << 1 | !registers->output_bank;

    if (registers->mux > 2 || alternates(registers) ||
        history->data_bank != !registers->output_bank) {
        return false;
    }
    if (finding != NULL) {
        describe(finding, history->data,
                 "The data at line %lu went to bank %d, and the glass shows "
                 "bank %d. To see it, send bank-select %02X.",
                 history->data.line, history->data_bank, registers->output_bank, select);
        cure_with_command(finding, cluster, select);
    }
    return true;
}

static bool unwired_bits(const seglcd_emulator_t *emulator, int cluster, seglcd_finding_t *finding)
{
    cells_t cells = take_census(emulator, cluster, SET_UNWIRED_CELLS, finding != NULL);

    if (cells.count > 0 && finding != NULL) {
        describe(
            finding, emulator->history[cluster].data,
            "%d bit%s set that no segment uses, from %s. That does no harm, but if something "
            "is missing from the glass, compare the pointer and the bit order with the wiring.",
            cells.count, cells.count == 1 ? " is" : "s are", seglcd_cell_name(cells.first).text);
        finding->has_cell = true;
        finding->cell = cells.first;
    }
    return cells.count > 0;
}

static bool needs_more_vlcd(const seglcd_registers_t *registers)
{
    return registers->mux > 1 && !registers->half_bias;
}

static bool bad_contrast(const seglcd_emulator_t *emulator, int cluster, seglcd_finding_t *finding,
                         bool ghosts)
{
    const double rounding_v = 1e-9;
    const seglcd_registers_t *registers = registers_of(emulator, cluster);
    double vlcd = emulator->scene.settings[SEGLCD_VLCD];
    char remedy[128];

    if (!registers->enabled) {
        return false;
    }
    seglcd_glass_t glass = seglcd_scene_glass(&emulator->scene, emulator->panel);
    double rms_v = vlcd * seglcd_waveform_rms(registers->mux, registers->half_bias, !ghosts);
    bool holds =
        ghosts ? rms_v > glass.threshold_v + rounding_v : rms_v < glass.saturation_v - rounding_v;
    if (!holds || finding == NULL) {
        return holds;
    }
    seglcd_range_t good =
        seglcd_contrast_of(&glass, registers->mux, registers->half_bias, vlcd).vlcd;
    const seglcd_variant_t *variant = emulator->scene.cascade.variant;
    good.low = fmax(good.low, needs_more_vlcd(registers) ? variant->third_bias_min_vlcd + 0.01
                                                         : variant->rated[SEGLCD_VLCD].low);
    good.high = fmin(good.high, variant->rated[SEGLCD_VLCD].high);
    if (!seglcd_driver_has_mode(&emulator->panel->driver, registers)) {
        snprintf(remedy, sizeof remedy, "Send mode-set %02X, the glass's own mode",
                 right_mode_set(emulator));
        cure_with_command(finding, cluster, right_mode_set(emulator));
    } else if (good.low > good.high) {
        snprintf(remedy, sizeof remedy,
                 "No VLCD that the chip is rated for suits it here: use other glass, or another "
                 "drive mode");
    } else {
        double best = fmin(good.low * 1.15, (good.low + good.high) / 2);
        snprintf(remedy, sizeof remedy, "%s VLCD from %g V to about %.2f V",
                 ghosts ? "Lower" : "Raise", vlcd, best);
        snprintf(finding->cure, sizeof finding->cure, "set vlcd %.2f", best);
    }
    describe(finding, emulator->history[cluster].mode_set,
             "%s: they get %.2f V RMS, and at %g C this glass %s %.2f V. %s.",
             ghosts ? "Unlit segments are darkening" : "Lit segments are faint", rms_v,
             emulator->scene.settings[SEGLCD_TEMPERATURE], ghosts ? "darkens from" : "saturates at",
             ghosts ? glass.threshold_v : glass.saturation_v, remedy);
    return true;
}

static bool low_contrast(const seglcd_emulator_t *emulator, int cluster, seglcd_finding_t *finding)
{
    return bad_contrast(emulator, cluster, finding, false);
}

static bool ghosting(const seglcd_emulator_t *emulator, int cluster, seglcd_finding_t *finding)
{
    return bad_contrast(emulator, cluster, finding, true);
}

static bool out_of_range(const seglcd_emulator_t *emulator, int cluster, seglcd_finding_t *finding)
{
    const seglcd_variant_t *variant = emulator->scene.cascade.variant;
    const seglcd_registers_t *registers = registers_of(emulator, cluster);
    const double *settings = emulator->scene.settings;

    for (int i = 0; i < SEGLCD_SETTINGS; i++) {
        const seglcd_setting_info_t *info = &seglcd_settings[i];
        if (settings[i] >= variant->rated[i].low && settings[i] <= variant->rated[i].high) {
            continue;
        }
        if (finding != NULL) {
            describe(finding, (seglcd_place_t){0},
                     "The setting %s is %g %s, and the %s is rated "
                     "for %g to %g %s. Bring it into that range.",
                     info->name, settings[i], info->unit, variant->name, variant->rated[i].low,
                     variant->rated[i].high, info->unit);
            snprintf(finding->cure, sizeof finding->cure, "set %s %g", info->name, info->usual);
        }
        return true;
    }
    bool holds = registers->enabled && needs_more_vlcd(registers) &&
                 settings[SEGLCD_VLCD] <= variant->third_bias_min_vlcd;
    if (holds && finding != NULL) {
        describe(finding, emulator->history[cluster].mode_set,
                 "The setting vlcd is %g V, and the %s needs more than %g V to multiplex with 1/3 "
                 "bias. Raise it, or use 1/2 bias.",
                 settings[SEGLCD_VLCD], variant->name, variant->third_bias_min_vlcd);
    }
    return holds;
}

/* Every running waveform averages half of VLCD, so only a frozen or a disabled one can give DC. */
static bool may_have_dc(const seglcd_scene_t *scene)
{
    const seglcd_cluster_t *clusters = scene->cascade.clusters;

    return scene->settings[SEGLCD_CLOCK] == 0 ||
           (clusters[0].present && clusters[1].present &&
            clusters[0].registers.enabled != clusters[1].registers.enabled);
}

static bool dc_on_glass(const seglcd_emulator_t *emulator, int cluster, seglcd_finding_t *finding)
{
    const seglcd_scene_t *scene = &emulator->scene;
    const seglcd_panel_t *panel = emulator->panel;
    bool frozen = scene->settings[SEGLCD_CLOCK] == 0;
    size_t count = may_have_dc(scene) ? panel->segment_count : 0;

    for (const seglcd_segment_t *segment = panel->segments; count > 0; segment++, count--) {
        seglcd_cell_t cell = segment->cell;
        int facing = scene->cascade.devices[cell.device].backplanes_from;
        if (!segment->wired || seglcd_cascade_cluster(&scene->cascade, cell.device) != cluster ||
            (!frozen && seglcd_cascade_cluster(&scene->cascade, facing) == cluster)) {
            continue;
        }
        double dc_v = fabs(seglcd_scene_read(scene, panel, cell).dc_v);
        if (dc_v <= SEGLCD_HARMFUL_DC_V) {
            continue;
        }
        if (finding != NULL) {
            describe(finding, frozen ? (seglcd_place_t){0} : emulator->history[cluster].mode_set,
                     "%s has %.2f V of DC across it; over 50 mV harms the glass. %s", segment->name,
                     dc_v,
                     frozen
                         ? "The clock has stopped, which freezes the outputs. Keep it running, or "
                           "disable the display first."
                         : "Its backplanes come from the chips at the other address, and only one "
                           "side is enabled. Enable both.");
            snprintf(finding->cure, sizeof finding->cure, "%s", frozen ? "set clock 1850" : "");
            finding->has_cell = true;
            finding->cell = seglcd_scene_ram_cell(scene, cell);
        }
        return true;
    }
    return false;
}

bool seglcd_condition_holds(const seglcd_emulator_t *emulator, seglcd_code_t code,
                            seglcd_finding_t *finding)
{
    static condition_t *const conditions[SEGLCD_CODES] = {
        [SEGLCD_MODE_MISMATCH] = mode_mismatch,     [SEGLCD_DISPLAY_OFF] = display_off,
        [SEGLCD_RAM_NOT_WRITTEN] = ram_not_written, [SEGLCD_NOT_INITIALISED] = not_initialised,
        [SEGLCD_HIDDEN_BANK] = hidden_bank,         [SEGLCD_UNWIRED_BITS] = unwired_bits,
        [SEGLCD_LOW_CONTRAST] = low_contrast,       [SEGLCD_GHOSTING] = ghosting,
        [SEGLCD_OUT_OF_RANGE] = out_of_range,       [SEGLCD_DC_ON_GLASS] = dc_on_glass,
    };

    if (finding != NULL) {
        *finding = seglcd_finding_of(code);
    }
    for (int cluster = 0; cluster < SEGLCD_CLUSTERS; cluster++) {
        if (emulator->scene.cascade.clusters[cluster].present &&
            conditions[code](emulator, cluster, finding)) {
            return true;
        }
    }
    return false;
}
