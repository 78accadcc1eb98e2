/* A panel's `driver` block: the chips on the bus. */
#include "panel/loader.h"

#include "base/text.h"

#include <stdlib.h>
#include <string.h>

bool seglcd_driver_fits(const seglcd_driver_t *driver, const seglcd_variant_t *variant,
                        seglcd_error_t *error)
{
    for (int i = 0; i < driver->device_count; i++) {
        if (driver->devices[i].subaddress >= variant->subaddresses) {
            return SEGLCD_FAIL(error,
                               "device %d has subaddress %d, but the %s cannot be cascaded. Use "
                               "one chip an address, at subaddress 0, or the %s",
                               i, driver->devices[i].subaddress, variant->name,
                               seglcd_variants[0].name);
        }
    }
    return true;
}

bool seglcd_driver_has_mode(const seglcd_driver_t *driver, const seglcd_registers_t *registers)
{
    return registers->mux == driver->mux &&
           (driver->mux == 1 || registers->half_bias == driver->half_bias);
}

static bool read_address(seglcd_loader_t *loader, const cJSON *value, uint8_t *addr7)
{
    double number = value == NULL           ? SEGLCD_BASE_ADDR7
                    : cJSON_IsNumber(value) ? value->valuedouble
                                            : -1;

    if (value != NULL && cJSON_IsString(value)) {
        char *end = NULL;
        number = (double)strtol(value->valuestring, &end, 16);
        number = *end == '\0' ? number : -1;
    }
    for (int i = SEGLCD_BASE_ADDR7; i < SEGLCD_BASE_ADDR7 + SEGLCD_CLUSTERS; i++) {
        if (number == i) {
            *addr7 = (uint8_t)i;
            return true;
        }
        if (number == 2 * i) {
            return SEGLCD_REJECT(
                loader, value,
                "0x%02X is the byte on the wire. Write the 7-bit address, \"0x%02X\"", 2 * i, i);
        }
    }
    return SEGLCD_REJECT(loader, value,
                         "these chips have no such address. Write \"0x38\" or \"0x39\" (56 or 57)");
}

static bool read_device(seglcd_loader_t *loader, const cJSON *object, int index)
{
    seglcd_driver_t *driver = &loader->panel->driver;
    seglcd_device_t *device = &driver->devices[index];
    int subaddress = 0;
    int source = index;

    if (!seglcd_loader_read_keys(loader, object, seglcd_device_keys, 0, device) ||
        !read_address(loader, seglcd_loader_member(object, "address"), &device->addr7) ||
        !seglcd_loader_integer(loader, seglcd_loader_member(object, "subaddress"), 0,
                               SEGLCD_SUBADDRESSES - 1, &subaddress)) {
        return false;
    }
    for (int i = index - 1; i >= 0; i--) {
        if (driver->devices[i].addr7 != device->addr7) {
            continue;
        }
        if (driver->devices[i].subaddress == subaddress) {
            return SEGLCD_REJECT(loader, object,
                                 "device %d already has address 0x%02X and subaddress %d. Give "
                                 "each chip a pair of its own",
                                 i, device->addr7, subaddress);
        }
        source = i;
    }
    bool fine = seglcd_loader_integer(loader, seglcd_loader_member(object, "backplanes_from"), 0,
                                      driver->device_count - 1, &source);
    device->subaddress = (uint8_t)subaddress;
    device->backplanes_from = (uint8_t)source;
    return fine;
}

static bool read_devices(seglcd_loader_t *loader, const cJSON *list)
{
    seglcd_driver_t *driver = &loader->panel->driver;
    int index = 0;

    if (list == NULL) {
        driver->devices[0].addr7 = SEGLCD_BASE_ADDR7;
        driver->device_count = 1;
        return true;
    }
    if (!cJSON_IsArray(list) || list->child == NULL) {
        return SEGLCD_REJECT(loader, list,
                             "this is not a list of chips. Write [{\"address\": \"0x38\", "
                             "\"subaddress\": 0}]");
    }
    driver->device_count = cJSON_GetArraySize(list);
    if (driver->device_count > SEGLCD_MAX_DEVICES) {
        return SEGLCD_REJECT(loader, list, "%d chips are too many for one bus. List %d at most",
                             driver->device_count, SEGLCD_MAX_DEVICES);
    }
    for (const cJSON *device = list->child; device != NULL; device = device->next) {
        if (!read_device(loader, device, index++)) {
            return false;
        }
    }
    return seglcd_driver_fits(driver, driver->variant, loader->error) ||
           SEGLCD_REJECT(loader, list, "%s", loader->error->text);
}

bool seglcd_loader_read_driver(seglcd_loader_t *loader)
{
    const cJSON *object = seglcd_loader_member(loader->root, "driver");
    const cJSON *chip = seglcd_loader_member(object, "chip");
    seglcd_driver_t *driver = &loader->panel->driver;
    int bias = 0;

    driver->mux = 4;
    for (int i = 0; i < SEGLCD_SETTINGS; i++) {
        driver->settings[i] = seglcd_settings[i].usual;
    }
    if (!seglcd_loader_read_keys(loader, object, seglcd_driver_keys, 0, loader->panel) ||
        !seglcd_loader_choice(loader, seglcd_loader_member(object, "bias"), seglcd_biases, &bias)) {
        return false;
    }
    driver->half_bias = bias == 1;

    const char *name = chip == NULL           ? seglcd_variants[0].name
                       : cJSON_IsString(chip) ? chip->valuestring
                                              : "";
    driver->variant = seglcd_variant_find(name);
    if (driver->variant == NULL) {
        seglcd_variant_explain(name, loader->error);
        return SEGLCD_REJECT(loader, chip, "%s", loader->error->text);
    }
    return read_devices(loader, seglcd_loader_member(object, "devices"));
}
