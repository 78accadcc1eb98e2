#include "bus.h"

seglcd_cascade_t chips(const char *variant, int count)
{
    seglcd_device_t devices[SEGLCD_MAX_DEVICES];
    seglcd_cascade_t bus;

    for (int i = 0; i < count; i++) {
        devices[i] = (seglcd_device_t){0x38 + i / 8, i % 8, i / 8 * 8};
    }
    seglcd_cascade_init(&bus, seglcd_variant_find(variant), devices, count);
    return bus;
}

const char *transfer(seglcd_cascade_t *bus, const char *line)
{
    static char answers[256];
    size_t count = 0;

    for (char *at = (char *)line; *at != '\0'; at += strspn(at, " ")) {
        if (*at == 'S' || *at == 'P') {
            (*at++ == 'S' ? seglcd_cascade_start : seglcd_cascade_stop)(bus);
        } else {
            answers[count++] = seglcd_cascade_write(bus, strtol(at, &at, 16)) ? 'A' : 'N';
        }
    }
    answers[count] = '\0';
    return answers;
}

const char *ram_row(const seglcd_cascade_t *bus, int device, int row, int columns)
{
    static char cells[SEGLCD_MAX_COLUMNS + 1];

    for (int column = 0; column < columns; column++) {
        cells[column] = seglcd_cascade_bit(bus, (seglcd_cell_t){device, column, row}) ? '1' : '0';
    }
    cells[columns] = '\0';
    return cells;
}
