#include "chip/variant.h"

#include "base/text.h"

const seglcd_setting_info_t seglcd_settings[SEGLCD_SETTINGS] = {
    [SEGLCD_VLCD] = {"vlcd", "V", 3.3, {0, 100}},
    [SEGLCD_VDD] = {"vdd", "V", 3.3, {0, 100}},
    [SEGLCD_TEMPERATURE] = {"temperature", "C", 25, {-200, 250}},
    [SEGLCD_CLOCK] = {"clock", "Hz", 1850, {0, 1e6}},
};

const seglcd_variant_t seglcd_variants[] = {
    {
        .name = "PCF85176",
        .aliases = {"PCA85176", "PCF8576D"},
        .columns = 40,
        .subaddresses = 8,
        .wake = SEGLCD_WAKE_NONE,
        .reset_us = 1000,
        .select_name = "device-select",
        .rated = {{2.5, 6.5}, {1.8, 5.5}, {-40, 85}, {960, 2640}},
        .third_bias_min_vlcd = 3,
    },
    {
        .name = "PCF8576E",
        .columns = 40,
        .subaddresses = 8,
        .wake = SEGLCD_WAKE_ANY_TRAFFIC,
        .select_name = "device-select",
        .rated = {{2.5, 6.5}, {1.8, 5.5}, {-40, 85}, {960, 2640}},
        .third_bias_min_vlcd = 3,
    },
    {
        .name = "PCE85176AUG",
        .columns = 40,
        .subaddresses = 1,
        .wake = SEGLCD_WAKE_GENERAL_CALL,
        .select_name = "initialize-RAM",
        .rated = {{2.5, 5.5}, {1.8, 5.5}, {-40, 85}, {960, 2640}},
        .third_bias_min_vlcd = 3,
    },
    {.name = NULL},
};

seglcd_setting_t seglcd_setting_find(const char *name)
{
    seglcd_setting_t setting = 0;

    while (setting < SEGLCD_SETTINGS && !seglcd_text_same(name, seglcd_settings[setting].name)) {
        setting++;
    }
    return setting;
}

const seglcd_variant_t *seglcd_variant_find(const char *name)
{
    for (const seglcd_variant_t *variant = seglcd_variants; variant->name != NULL; variant++) {
        if (seglcd_text_same(name, variant->name) ||
            seglcd_text_index(name, variant->aliases) >= 0) {
            return variant;
        }
    }
    return NULL;
}

void seglcd_variant_explain(const char *name, seglcd_error_t *error)
{
    seglcd_buffer_t names = {0};

    for (const seglcd_variant_t *variant = seglcd_variants; variant->name != NULL; variant++) {
        seglcd_buffer_add(&names, names.length == 0 ? "" : variant[1].name ? ", " : " or ");
        seglcd_buffer_add(&names, variant->name);
    }
    seglcd_error_set(error, "there is no chip \"%.40s\". Use %s", name, seglcd_buffer_text(&names));
    seglcd_buffer_free(&names);
}
