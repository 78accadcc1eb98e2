/* What tells one chip of the family from another. A new chip is a new row in variant.c. */
#ifndef SEGLCD_CHIP_VARIANT_H
#define SEGLCD_CHIP_VARIANT_H

#include "base/error.h"

enum {
    SEGLCD_MAX_COLUMNS = 40, /* of any variant */
    SEGLCD_BACKPLANES = 4,
    SEGLCD_SUBADDRESSES = 8,
    SEGLCD_CLUSTERS = 2,
    SEGLCD_MAX_DEVICES = SEGLCD_CLUSTERS * SEGLCD_SUBADDRESSES,
    SEGLCD_BASE_ADDR7 = 0x38,
};

/* The surroundings of a chip that a user can vary. */
typedef enum {
    SEGLCD_VLCD,
    SEGLCD_VDD,
    SEGLCD_TEMPERATURE,
    SEGLCD_CLOCK,
    SEGLCD_SETTINGS,
} seglcd_setting_t;

typedef struct {
    double low, high;
} seglcd_range_t;

typedef struct {
    const char *name, *unit;
    double usual;
    seglcd_range_t accepted; /* what the emulator takes; far wider than what a chip is rated for */
} seglcd_setting_info_t;

extern const seglcd_setting_info_t seglcd_settings[SEGLCD_SETTINGS];

/* Ignores case. Returns SEGLCD_SETTINGS when there is none. */
seglcd_setting_t seglcd_setting_find(const char *name);

/* What the bus must carry before a chip can be trusted to listen. */
typedef enum {
    SEGLCD_WAKE_NONE, /* it has a power-on reset */
    SEGLCD_WAKE_ANY_TRAFFIC,
    SEGLCD_WAKE_GENERAL_CALL,
} seglcd_wake_t;

typedef struct {
    const char *name;
    const char *aliases[3]; /* NULL-terminated */
    int columns;
    int subaddresses; /* 1: no cascade */
    seglcd_wake_t wake;
    int reset_us;            /* silence needed after power-on */
    const char *select_name; /* the data sheet's name for command 1100AAA */
    seglcd_range_t rated[SEGLCD_SETTINGS];
    double third_bias_min_vlcd; /* multiplexing with 1/3 bias needs more than this */
} seglcd_variant_t;

/* Ended by a NULL name. The first is the default. */
extern const seglcd_variant_t seglcd_variants[];

/* By name or alias, ignoring case. NULL when there is none. */
const seglcd_variant_t *seglcd_variant_find(const char *name);

/* Fills `error` with the chips that there are, for a name that is none of them. */
void seglcd_variant_explain(const char *name, seglcd_error_t *error);

#endif
