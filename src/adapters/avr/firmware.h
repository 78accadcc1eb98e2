/* An AVR program from an ELF or Intel HEX file. simavr's own readers trust their input. */
#ifndef SEGLCD_ADAPTERS_AVR_FIRMWARE_H
#define SEGLCD_ADAPTERS_AVR_FIRMWARE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { SEGLCD_AVR_MAX_FLASH = 256 << 10, SEGLCD_AVR_MAX_EEPROM = 8 << 10 };

typedef struct {
    uint8_t flash[SEGLCD_AVR_MAX_FLASH], eeprom[SEGLCD_AVR_MAX_EEPROM]; /* 0xFF where not given */
    uint32_t flash_start, flash_end, eeprom_end;
    char mcu[32];       /* "" unless the file names it */
    const char *error;  /* after a failure */
    unsigned long line; /* of the error in a HEX file, or 0 */
} seglcd_firmware_t;

/* Tells the two formats apart by their content. */
bool seglcd_firmware_parse(seglcd_firmware_t *firmware, const uint8_t *bytes, size_t length);

#endif
