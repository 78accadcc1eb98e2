#include "adapters/avr/firmware.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

/* Where avr-gcc's linker puts what is not flash. */
enum { RAM_BASE = 0x800000, EEPROM_BASE = 0x810000, FUSE_BASE = 0x820000 };

static bool fail(seglcd_firmware_t *firmware, const char *error)
{
    firmware->error = error;
    return false;
}

static bool place(seglcd_firmware_t *firmware, uint64_t address, const uint8_t *bytes,
                  size_t length)
{
    const bool is_eeprom = address >= EEPROM_BASE && address < FUSE_BASE;
    if (length == 0 || (address >= RAM_BASE && !is_eeprom)) {
        return true;
    }
    const uint32_t start = (uint32_t)(is_eeprom ? address - EEPROM_BASE : address);
    if (start + (uint64_t)length > (is_eeprom ? sizeof firmware->eeprom : sizeof firmware->flash)) {
        return fail(firmware, "it holds more than any AVR does; is it for another processor?");
    }
    memcpy((is_eeprom ? firmware->eeprom : firmware->flash) + start, bytes, length);
    uint32_t *end = is_eeprom ? &firmware->eeprom_end : &firmware->flash_end;
    *end = start + length > *end ? start + (uint32_t)length : *end;
    if (!is_eeprom && start < firmware->flash_start) {
        firmware->flash_start = start;
    }
    return true;
}

/* --- ELF --- */

enum {
    ELF_HEADER_BYTES = 52,
    E_TYPE = 16,
    E_MACHINE = 18,
    E_PHOFF = 28,
    E_PHNUM = 44,
    PROGRAM_HEADER_BYTES = 32,
    P_OFFSET = 4,
    P_PADDR = 12,
    P_FILESZ = 16,
    EXECUTABLE = 2,
    MACHINE_AVR = 83,
    LOADABLE = 1,
};

static uint32_t half(const uint8_t *at)
{
    return at[0] | (uint32_t)at[1] << 8;
}

static uint32_t word(const uint8_t *at)
{
    return half(at) | half(at + 2) << 16;
}

/* avr-libc leaves a note of type 1 by "AVR": eight numbers, a NUL and the device's name. */
static void find_mcu(seglcd_firmware_t *firmware, const uint8_t *bytes, size_t length)
{
    static const char opening[] = "\1\0\0\0AVR";
    const size_t name_at = sizeof opening + 8 * sizeof(uint32_t) + 1;
    for (size_t at = 0; at + name_at + sizeof firmware->mcu <= length; at++) {
        if (memcmp(bytes + at, opening, sizeof opening) == 0 &&
            memcmp(bytes + at + name_at, "at", 2) == 0) {
            for (size_t i = 0; i + 1 < sizeof firmware->mcu && isalnum(bytes[at + name_at + i]);
                 i++) {
                firmware->mcu[i] = (char)bytes[at + name_at + i];
            }
            return;
        }
    }
}

static bool parse_elf(seglcd_firmware_t *firmware, const uint8_t *bytes, size_t length)
{
    static const char damaged[] = "the ELF file is cut short or damaged; build it again";
    if (length < ELF_HEADER_BYTES) {
        return fail(firmware, damaged);
    }
    if (half(bytes + E_MACHINE) != MACHINE_AVR) {
        return fail(firmware, "it is for another processor; build it with avr-gcc");
    }
    if (half(bytes + E_TYPE) != EXECUTABLE) {
        return fail(firmware, "it is an object file; link it first");
    }
    const uint64_t table = word(bytes + E_PHOFF), count = half(bytes + E_PHNUM);
    if (count > 256 || table + count * PROGRAM_HEADER_BYTES > length) {
        return fail(firmware, damaged);
    }
    for (size_t i = 0; i < count; i++) {
        const uint8_t *header = bytes + table + i * PROGRAM_HEADER_BYTES;
        const uint64_t offset = word(header + P_OFFSET), size = word(header + P_FILESZ);
        if (word(header) != LOADABLE) {
            continue;
        }
        if (offset + size > length) {
            return fail(firmware, damaged);
        }
        if (!place(firmware, word(header + P_PADDR), bytes + offset, (size_t)size)) {
            return false;
        }
    }
    find_mcu(firmware, bytes, length);
    return true;
}

/* --- Intel HEX --- */

enum { DATA, END, SEGMENT_BASE, SEGMENT_START, LINEAR_BASE, LINEAR_START };

typedef struct {
    uint8_t bytes[5 + 255]; /* length, address (2), type, data, checksum */
    size_t digits;
    bool open, ended;
    uint64_t base;
} record_t;

static bool end_record(seglcd_firmware_t *firmware, record_t *record)
{
    const uint8_t *bytes = record->bytes;
    const size_t length = record->digits / 2;
    record->open = false;
    if (record->digits != 2 * (5 + (size_t)bytes[0])) {
        return fail(firmware, "the record is not as long as it says; the file is damaged");
    }
    unsigned sum = 0;
    for (size_t i = 0; i < length; i++) {
        sum += bytes[i];
    }
    if (sum % 256 != 0) {
        return fail(firmware, "the record's checksum is wrong; the file is damaged");
    }
    if (bytes[3] == DATA) {
        return place(firmware, record->base + bytes[1] * 256ULL + bytes[2], bytes + 4, bytes[0]);
    }
    if (bytes[3] == SEGMENT_BASE || bytes[3] == LINEAR_BASE) {
        record->base = (bytes[4] * 256ULL + bytes[5]) << (bytes[3] == LINEAR_BASE ? 16 : 4);
    }
    record->ended = bytes[3] == END;
    return bytes[3] <= LINEAR_START || fail(firmware, "Intel HEX has no record of this type");
}

static bool take_character(seglcd_firmware_t *firmware, record_t *record, int c)
{
    if (c == '\n' || c == '\r') {
        return !record->open || end_record(firmware, record);
    }
    if (c == ':' && !record->open) {
        record->open = true;
        record->digits = 0;
        return true;
    }
    if (record->open && isxdigit(c) && record->digits < 2 * sizeof record->bytes) {
        uint8_t *byte = &record->bytes[record->digits++ / 2];
        *byte = (uint8_t)(*byte * 16 + (isdigit(c) ? c - '0' : tolower(c) - 'a' + 10));
        return true;
    }
    /* Blanks, and what a byte-order mark or UTF-16 adds to ASCII. */
    return c == ' ' || c == '\t' || c == '\0' || (c >= 0x80 && !record->open) ||
           fail(firmware,
                "this is neither ELF nor Intel HEX; give the .elf or .hex that was built");
}

static bool parse_hex(seglcd_firmware_t *firmware, const uint8_t *bytes, size_t length)
{
    record_t record = {0};
    int previous = 0;
    firmware->line = 1;
    for (size_t i = 0; i <= length && !record.ended; i++) {
        const int c = i < length && bytes[i] != 0x1A ? bytes[i] : '\n';
        if (!take_character(firmware, &record, c)) {
            return false;
        }
        firmware->line += c == '\r' || (c == '\n' && previous != '\r');
        previous = c != '\0' ? c : previous;
    }
    firmware->line = 0;
    return record.ended || firmware->flash_end == 0 ||
           fail(firmware, "the HEX file has no end record; it is cut short");
}

bool seglcd_firmware_parse(seglcd_firmware_t *firmware, const uint8_t *bytes, size_t length)
{
    memset(firmware, 0, sizeof *firmware);
    memset(firmware->flash, 0xFF, sizeof firmware->flash);
    memset(firmware->eeprom, 0xFF, sizeof firmware->eeprom);
    firmware->flash_start = SEGLCD_AVR_MAX_FLASH;
    const bool is_elf = length >= 4 && memcmp(bytes, "\177ELF", 4) == 0;
    return (is_elf ? parse_elf : parse_hex)(firmware, bytes, length) &&
           (firmware->flash_end > 0 || fail(firmware, "there is no program in it"));
}
