#include "emulator/decode.h"

#include <stdio.h>
#include <string.h>

#define WORDS(decoded, ...) snprintf((decoded)->words, sizeof(decoded)->words, __VA_ARGS__)

static void decode_address(seglcd_cascade_t *cascade, uint8_t byte, seglcd_decoded_t *decoded)
{
    bool answered = seglcd_cascade_write(cascade, byte);

    if (byte == 0) {
        WORDS(decoded, "general call");
    } else {
        WORDS(decoded, "address 0x%02X, %s%s", byte >> 1, byte & 1 ? "read" : "write",
              answered ? "" : ": nobody answers");
    }
}

static void decode_command(seglcd_cascade_t *cascade, uint8_t byte, seglcd_decoded_t *decoded)
{
    const seglcd_variant_t *variant = cascade->variant;
    const seglcd_registers_t *after = &cascade->clusters[cascade->addressed].registers;

    seglcd_cascade_write(cascade, byte);
    switch (seglcd_command_of(variant, byte)) {
    case SEGLCD_LOAD_POINTER:
        WORDS(decoded, "load-data-pointer: %d%s", after->pointer,
              after->pointer >= variant->columns ? ", out of range" : "");
        break;
    case SEGLCD_MODE_SET:
        WORDS(decoded, "mode-set: %s, %s", after->enabled ? "on" : "off",
              seglcd_mode_name(after->mux, after->half_bias).text);
        break;
    case SEGLCD_DEVICE_SELECT:
        WORDS(decoded, "%s: subaddress %d", variant->select_name, after->counter);
        break;
    case SEGLCD_BLINK_SELECT:
        if (after->blink == 0) {
            WORDS(decoded, "blink-select: off");
        } else {
            WORDS(decoded, "blink-select: clock/%u%s", 2 * seglcd_waveform_blink_ticks(after),
                  after->blink_alternate ? ", alternate banks" : "");
        }
        break;
    case SEGLCD_BANK_SELECT:
        WORDS(decoded, "bank-select: write bank %d, show bank %d", after->input_bank,
              after->output_bank);
        break;
    case SEGLCD_UNKNOWN_COMMAND:
        WORDS(decoded, "unknown command, ignored");
        break;
    }
}

static void name_segments(const seglcd_panel_t *panel, const seglcd_registers_t *registers,
                          seglcd_cell_t cell, seglcd_decoded_t *decoded)
{
    int source = cell.row - seglcd_bank_row(registers->mux, registers->input_bank);

    for (cell.row = 0; cell.row < SEGLCD_BACKPLANES; cell.row++) {
        const seglcd_segment_t *segment = NULL;
        while (seglcd_waveform_source(registers->mux, cell.row) == source &&
               (segment = seglcd_panel_on_cell(panel, cell, segment)) != NULL) {
            size_t used = strlen(decoded->segments);
            snprintf(decoded->segments + used, sizeof decoded->segments - used, "%s%s",
                     used > 0 ? " " : "", segment->name);
        }
    }
}

static void decode_data(const seglcd_cascade_t *cascade, const seglcd_panel_t *panel, uint8_t byte,
                        seglcd_decoded_t *decoded)
{
    const seglcd_registers_t *registers = &cascade->clusters[cascade->addressed].registers;
    seglcd_cell_t cell;

    for (int k = 0; k < 8; k++) {
        if (seglcd_cascade_landing(cascade, k, &cell)) {
            decoded->cells[decoded->cell_count++] = cell;
            if (byte >> (7 - k) & 1) {
                name_segments(panel, registers, cell, decoded);
            }
        }
    }
    if (registers->pointer >= cascade->variant->columns) {
        WORDS(decoded, "dropped: the pointer is %d", registers->pointer);
    } else if (decoded->cell_count == 0) {
        WORDS(decoded, "dropped: no chip has subaddress %d", registers->counter);
    } else {
        seglcd_cell_t first = decoded->cells[0];
        seglcd_cell_t last = decoded->cells[decoded->cell_count - 1];
        last.device = last.device == first.device ? 0 : last.device;
        WORDS(decoded, "%s-%s%s%s", seglcd_pin_name(first).text, seglcd_pin_name(last).text,
              seglcd_bank_row(registers->mux, registers->input_bank) != 0 ? ", bank 1" : "",
              decoded->cell_count < 8 ? ", partly lost" : "");
    }
}

void seglcd_decode_byte(const seglcd_cascade_t *cascade, const seglcd_panel_t *panel, uint8_t byte,
                        seglcd_decoded_t *decoded)
{
    *decoded = (seglcd_decoded_t){.role = cascade->phase};
    if (cascade->phase == SEGLCD_BUS_DATA) {
        decode_data(cascade, panel, byte, decoded);
    } else if (cascade->phase == SEGLCD_BUS_IDLE) {
        WORDS(decoded, "ignored: no chip is listening");
    } else {
        seglcd_cascade_t trial = *cascade;
        (cascade->phase == SEGLCD_BUS_ADDRESS ? decode_address : decode_command)(&trial, byte,
                                                                                 decoded);
    }
}
