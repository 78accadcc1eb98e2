/* The findings that one byte on the bus can raise. */
#include "emulator/private.h"

#include "base/text.h"

#include <stdio.h>

#define TELL(finding, ...) snprintf((finding)->message, sizeof(finding)->message, __VA_ARGS__)

typedef struct {
    char text[48];
} where_t;

static where_t where(const seglcd_finding_t *finding)
{
    where_t place;

    snprintf(place.text, sizeof place.text, "line %lu, byte %lu", finding->first.line,
             finding->first.byte + 1UL);
    return place;
}

/* Counts an event. Returns it only the first time, for the caller to describe and announce. */
static seglcd_finding_t *count(seglcd_emulator_t *emulator, seglcd_code_t code)
{
    seglcd_finding_t *finding = &emulator->events[code];

    if (finding->count > 0) {
        if (finding->last.transfer != emulator->place.transfer) {
            finding->count++;
            finding->last = emulator->place;
        }
        return NULL;
    }
    *finding = seglcd_finding_of(code);
    finding->first = finding->last = emulator->place;
    seglcd_text_copy(finding->client, sizeof finding->client, emulator->client);
    return finding;
}

static void announce(const seglcd_emulator_t *emulator, const seglcd_finding_t *finding)
{
    if (emulator->report != NULL) {
        emulator->report(emulator->report_context, finding);
    }
}

static void shifted_address(seglcd_emulator_t *emulator, uint8_t byte)
{
    seglcd_finding_t *finding = count(emulator, SEGLCD_SHIFTED_ADDRESS);
    bool twice = byte >= 0x80;
    int addr7 = twice ? byte >> 2 : byte;

    if (finding != NULL) {
        TELL(finding,
             "Nobody answered %02X at %s: that is address 0x%02X %s. The first byte on the "
             "wire must be %02X. Pass 0x%02X to this I2C function, as it %s.",
             byte, where(finding).text, addr7, twice ? "shifted left twice" : "without its shift",
             addr7 << 1, twice ? addr7 : addr7 << 1,
             twice ? "shifts the address itself" : "expects the address already shifted");
        announce(emulator, finding);
    }
}

static void other_address(seglcd_emulator_t *emulator, uint8_t byte)
{
    const seglcd_cluster_t *clusters = emulator->scene.cascade.clusters;
    seglcd_finding_t *finding = count(emulator, SEGLCD_OTHER_ADDRESS);

    if (finding != NULL) {
        TELL(finding,
             "Nobody answered address 0x%02X (byte %02X at line %lu). That is fine if it "
             "was for another device. For the display, send %s.",
             byte >> 1, byte, finding->first.line,
             !clusters[1].present   ? "70 (address 0x38, SA0 low)"
             : !clusters[0].present ? "72 (address 0x39, SA0 high)"
                                    : "70 or 72 (address 0x38 or 0x39)");
        announce(emulator, finding);
    }
}

static void inspect_address(seglcd_emulator_t *emulator, uint8_t byte)
{
    const seglcd_scene_t *scene = &emulator->scene;
    int cluster = (byte >> 1) - SEGLCD_BASE_ADDR7;
    bool ours =
        cluster >= 0 && cluster < SEGLCD_CLUSTERS && scene->cascade.clusters[cluster].present;
    bool shifted = byte == 0xE0 || byte == 0xE2 || byte == 0x38 || byte == 0x39;
    /* A bus scanner, counting upwards, passes 0x1C on its way to 0x38. */
    bool scanning = byte == 0x38 && emulator->last_address == 0x36;
    seglcd_finding_t *finding =
        scene->now_ns < emulator->ready_ns ? count(emulator, SEGLCD_TOO_EARLY) : NULL;

    if (finding != NULL) {
        TELL(finding,
             "The transfer at line %lu came %.0f us after power-on, while the %s was still "
             "resetting; a real one may miss it. Wait %g ms before the first START.",
             finding->first.line, (double)(scene->now_ns - emulator->reset_ns) / 1e3,
             scene->cascade.variant->name, scene->cascade.variant->reset_us / 1e3);
        announce(emulator, finding);
    }
    if (ours && (byte & 1)) {
        finding = count(emulator, SEGLCD_READ_ATTEMPT);
        if (finding != NULL) {
            TELL(finding,
                 "The read (%02X) at line %lu got no ACK: the chip is write-only. Keep a "
                 "copy of its RAM in the firmware, and probe for it with an empty write, S %02X P.",
                 byte, finding->first.line, byte - 1);
            announce(emulator, finding);
        }
    } else if (shifted && !emulator->reached_chip && !scanning) {
        shifted_address(emulator, byte);
    } else if (!ours && byte != 0) {
        other_address(emulator, byte);
    }
}

static void inspect_command(seglcd_emulator_t *emulator, uint8_t byte)
{
    const seglcd_variant_t *variant = emulator->scene.cascade.variant;
    seglcd_command_t command = seglcd_command_of(variant, byte);
    bool is_select = (byte & 0x78) == SEGLCD_OP_DEVICE_SELECT;
    seglcd_finding_t *finding = NULL;

    if (command == SEGLCD_UNKNOWN_COMMAND) {
        finding = count(emulator, SEGLCD_UNKNOWN_OPCODE);
        if (finding != NULL) {
            TELL(finding, "%02X at %s is not a command of the %s, and was ignored. %s", byte,
                 where(finding).text, variant->name,
                 is_select ? "This chip has no subaddresses: send E0, initialize-RAM."
                           : "If it was meant as data, clear bit 7 of the command before it.");
        }
    } else if (command == SEGLCD_LOAD_POINTER && (byte & 0x3F) >= variant->columns) {
        finding = count(emulator, SEGLCD_POINTER_RANGE);
        if (finding != NULL) {
            TELL(finding,
                 "%02X at %s sets the pointer to %d, past the last column, so data is "
                 "dropped. Send 0 to %d: the pointer counts segment pins, not bits.",
                 byte, where(finding).text, byte & 0x3F, variant->columns - 1);
        }
    }
    if (finding != NULL) {
        announce(emulator, finding);
    }
}

static void no_subaddress(seglcd_emulator_t *emulator, const seglcd_cluster_t *cluster)
{
    const seglcd_cascade_t *cascade = &emulator->scene.cascade;
    const seglcd_history_t *history = &emulator->history[cascade->addressed];
    seglcd_finding_t *finding = count(emulator, SEGLCD_NO_SUBADDRESS);
    char cause[96] = "It has been that since power-on";
    int subaddress = 0;

    if (finding == NULL) {
        return;
    }
    while (cluster->device_at[subaddress] < 0) {
        subaddress++;
    }
    if (history->counter_overflowed) {
        snprintf(cause, sizeof cause, "It moved on when the write at line %lu filled column %d",
                 history->counter_moved.line, cascade->variant->columns - 1);
    } else if (history->counter_moved.transfer != 0) {
        snprintf(cause, sizeof cause, "The device-select at line %lu set it",
                 history->counter_moved.line);
    }
    TELL(finding,
         "Data dropped at line %lu: the subaddress counter is %d and there is no such chip. "
         "%s. Send %s (%02X) before the next data.",
         finding->first.line, cluster->registers.counter, cause, cascade->variant->select_name,
         SEGLCD_OP_CONTINUE | SEGLCD_OP_DEVICE_SELECT | subaddress);
    snprintf(finding->cure, sizeof finding->cure, "S %02X %02X P",
             (SEGLCD_BASE_ADDR7 + cascade->addressed) << 1, SEGLCD_OP_DEVICE_SELECT | subaddress);
    announce(emulator, finding);
}

static void ram_overflow(seglcd_emulator_t *emulator, const seglcd_registers_t *registers)
{
    int columns = emulator->scene.cascade.variant->columns;
    seglcd_finding_t *finding = count(emulator, SEGLCD_RAM_OVERFLOW);

    if (finding != NULL) {
        TELL(finding,
             "Data at %s ran past column %d of the last chip: the bits beyond it are lost, "
             "and the byte gets no ACK. In %s a chip holds %d whole bytes from column 0. Send "
             "fewer, or start at a lower pointer.",
             where(finding).text, columns - 1,
             registers->mux == 1 ? "static drive"
                                 : (char[]){'1', ':', (char)('0' + registers->mux), 0},
             columns / seglcd_columns_per_byte(registers->mux));
        announce(emulator, finding);
    }
}

static void inspect_data(seglcd_emulator_t *emulator)
{
    const seglcd_cascade_t *cascade = &emulator->scene.cascade;
    const seglcd_cluster_t *cluster = &cascade->clusters[cascade->addressed];
    const seglcd_driver_t *driver = &emulator->panel->driver;
    bool on_chip = cluster->device_at[cluster->registers.counter] >= 0;
    seglcd_cell_t cell;

    if ((cluster->commands_seen & 1 << SEGLCD_MODE_SET) == 0) {
        seglcd_finding_t *finding = count(emulator, SEGLCD_DATA_BEFORE_MODE);
        if (finding != NULL) {
            TELL(finding,
                 "Data at %s came before any mode-set, so it fills the RAM in the power-on "
                 "mode (%s). Send mode-set (%02X) first.",
                 where(finding).text,
                 seglcd_mode_name(cluster->registers.mux, cluster->registers.half_bias).text,
                 SEGLCD_OP_CONTINUE |
                     seglcd_command_mode_set(false, driver->half_bias, driver->mux));
            announce(emulator, finding);
        }
    }
    if (!emulator->data_seen && !on_chip) {
        no_subaddress(emulator, cluster);
    } else if ((on_chip || emulator->data_landed) &&
               cluster->registers.pointer < cascade->variant->columns &&
               !seglcd_cascade_landing(cascade, 7, &cell)) {
        ram_overflow(emulator, &cluster->registers);
    }
}

void seglcd_events_inspect(seglcd_emulator_t *emulator, uint8_t byte)
{
    seglcd_phase_t phase = emulator->scene.cascade.phase;

    if (phase == SEGLCD_BUS_ADDRESS) {
        inspect_address(emulator, byte);
        emulator->last_address = byte;
    } else if (phase == SEGLCD_BUS_COMMAND) {
        inspect_command(emulator, byte);
    } else if (phase == SEGLCD_BUS_DATA) {
        inspect_data(emulator);
    }
}

void seglcd_events_abandoned(seglcd_emulator_t *emulator)
{
    uint32_t next = emulator->place.byte;

    emulator->place.byte -= next > 0;
    seglcd_finding_t *finding = count(emulator, SEGLCD_OPEN_TRANSFER);
    emulator->place.byte = next;
    if (finding != NULL) {
        TELL(finding,
             "The transfer at line %lu had no STOP when its client left or fell silent, so "
             "the bus was taken from it. Its bytes did take effect. End each transfer with P.",
             finding->first.line);
        announce(emulator, finding);
    }
}
