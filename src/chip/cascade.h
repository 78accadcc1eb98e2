/* Up to 16 driver chips on one I2C bus: their registers, their RAM and the ACK of every byte.
 * Section numbers are those of the PCF85176 data sheet, rev. 4.
 *
 * The chips at one address, a cluster, all execute every command, so they share one set of
 * registers here. Bit timing, electrical faults and loss of SYNC are left out. A cascade is a
 * plain value: a copy of it is a snapshot. */
#ifndef SEGLCD_CHIP_CASCADE_H
#define SEGLCD_CHIP_CASCADE_H

#include "chip/variant.h"

#include <stddef.h>
#include <stdint.h>

/* How one chip is strapped and wired. */
typedef struct {
    uint8_t addr7;
    uint8_t subaddress;
    uint8_t backplanes_from; /* index of the device whose backplane pins its segments face */
} seglcd_device_t;

/* One bit of RAM, or the crossing of a segment pin and a backplane. */
typedef struct {
    uint8_t device, column, row;
} seglcd_cell_t;

bool seglcd_cell_same(seglcd_cell_t a, seglcd_cell_t b);

typedef enum {
    SEGLCD_LOAD_POINTER,
    SEGLCD_MODE_SET,
    SEGLCD_DEVICE_SELECT,
    SEGLCD_BLINK_SELECT,
    SEGLCD_BANK_SELECT,
    SEGLCD_UNKNOWN_COMMAND,
} seglcd_command_t;

/* Command bytes with every field 0 (7.1). */
enum {
    SEGLCD_OP_CONTINUE = 0x80,
    SEGLCD_OP_MODE_SET = 0x40,
    SEGLCD_OP_DEVICE_SELECT = 0x60,
    SEGLCD_OP_BLINK_SELECT = 0x70,
    SEGLCD_OP_BANK_SELECT = 0x78,
};

typedef struct {
    bool enabled;
    bool half_bias;
    uint8_t mux; /* backplanes in use, 1 to 4 */
    uint8_t pointer;
    uint8_t counter; /* subaddress counter; 8 once it has run past 7 */
    uint8_t input_bank, output_bank;
    uint8_t blink; /* 0 is off */
    bool blink_alternate;
} seglcd_registers_t;

typedef struct {
    seglcd_registers_t registers;
    int8_t device_at[SEGLCD_SUBADDRESSES + 1]; /* by counter value; -1 where there is none */
    bool present;
    /* Since power-on: */
    bool woken, ever_enabled;
    uint8_t commands_seen; /* bit n: seglcd_command_t n */
} seglcd_cluster_t;

/* Bit r of a column is row r. */
typedef struct {
    uint8_t ram[SEGLCD_MAX_COLUMNS];
    uint8_t written[SEGLCD_MAX_COLUMNS]; /* since power-on */
} seglcd_memory_t;

/* What the next byte on the bus will be taken for. */
typedef enum {
    SEGLCD_BUS_IDLE,
    SEGLCD_BUS_ADDRESS,
    SEGLCD_BUS_COMMAND,
    SEGLCD_BUS_DATA,
} seglcd_phase_t;

typedef struct {
    const seglcd_variant_t *variant;
    int device_count;
    seglcd_phase_t phase;
    int addressed; /* the cluster, in the command and data phases */
    seglcd_device_t devices[SEGLCD_MAX_DEVICES];
    seglcd_cluster_t clusters[SEGLCD_CLUSTERS];
    seglcd_memory_t memory[SEGLCD_MAX_DEVICES];
} seglcd_cascade_t;

/* What stands in for everything that is undefined at power-on. */
typedef struct {
    enum { SEGLCD_FILL_ZERO, SEGLCD_FILL_ONES, SEGLCD_FILL_RANDOM } fill;
    uint32_t seed;
} seglcd_power_on_t;

/* The devices must be distinct and fit the variant. Leaves the chips just powered, RAM clear. */
void seglcd_cascade_init(seglcd_cascade_t *cascade, const seglcd_variant_t *variant,
                         const seglcd_device_t *devices, int count);

void seglcd_cascade_power_on(seglcd_cascade_t *cascade, seglcd_power_on_t power_on);

/* Takes over the state of every chip of `old` that `cascade` has too. */
void seglcd_cascade_inherit(seglcd_cascade_t *cascade, const seglcd_cascade_t *old);

void seglcd_cascade_start(seglcd_cascade_t *cascade);
void seglcd_cascade_stop(seglcd_cascade_t *cascade);

/* Offers one byte. Returns true when a chip acknowledges it. */
bool seglcd_cascade_write(seglcd_cascade_t *cascade, uint8_t byte);

/* Takes display data in bulk, in the data phase, for as long as each byte lies within one chip.
 * Returns how many bytes that was; all of them are acknowledged. */
size_t seglcd_cascade_stream(seglcd_cascade_t *cascade, const uint8_t *bytes, size_t count);

/* The cell that bit `k` (0 is the most significant) of a data byte would land in now. False
 * when it would be lost. */
bool seglcd_cascade_landing(const seglcd_cascade_t *cascade, int k, seglcd_cell_t *cell);

/* Whether a cluster has had every step of its variant's start-up. */
bool seglcd_cascade_is_initialised(const seglcd_cascade_t *cascade, int cluster);

/* The cluster of a device, by the device's index. */
int seglcd_cascade_cluster(const seglcd_cascade_t *cascade, int device);

const seglcd_registers_t *seglcd_cascade_registers(const seglcd_cascade_t *cascade, int device);
bool seglcd_cascade_bit(const seglcd_cascade_t *cascade, seglcd_cell_t cell);

seglcd_command_t seglcd_command_of(const seglcd_variant_t *variant, uint8_t byte);

/* The mode-set command, with C = 0. */
uint8_t seglcd_command_mode_set(bool enabled, bool half_bias, int mux);

/* How far a data byte moves the pointer. */
int seglcd_columns_per_byte(int mux);

/* The first RAM row of a bank: 2 for bank 1 in static and 1:2, otherwise 0. */
int seglcd_bank_row(int mux, int bank);

#endif
