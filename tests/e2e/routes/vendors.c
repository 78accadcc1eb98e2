/* Runs the manual's bindings, which are in bindings.h, with stand-ins for the vendors' types. */
#include <errno.h>
#include <stdint.h>
#include <stdio.h>

typedef enum { HAL_OK, HAL_ERROR } HAL_StatusTypeDef;
enum { HAL_I2C_ERROR_NONE = 0, HAL_I2C_ERROR_AF = 4, HAL_I2C_ERROR_TIMEOUT = 0x20 };
typedef struct {
    uint32_t ErrorCode;
} I2C_HandleTypeDef;

typedef struct i2c_inst i2c_inst_t;
enum { PICO_ERROR_GENERIC = -1 };

typedef int esp_err_t, i2c_port_t;
typedef uint32_t TickType_t;
enum { ESP_OK = 0, ESP_FAIL = -1, ESP_ERR_TIMEOUT = 0x107 };

struct i2c_dt_spec {
    uint16_t addr;
};

#include "bindings.h"

int main(void)
{
    uint8_t digits[][3] = {{0xC8, 0, 0x60}, {0xC8, 2, 0xA7}, {0xC8, 4, 0xE3}, {0xC8, 6, 0x6A}};
    seglcd_client_open(&lcd, NULL);
    for (uint8_t address = 0x38; address <= 0x39; address++) {
        I2C_HandleTypeDef handle;
        printf("%d ", HAL_I2C_Master_Transmit(&handle, address << 1, digits[0], 3, 100));
        printf("%u ", handle.ErrorCode);
        printf("%d ", i2c_write_blocking(NULL, address, digits[1], 3, false));
        printf("%d ", i2c_master_write_to_device(0, address, digits[2], 3, 100));
        printf("%d\n", i2c_write_dt(&(struct i2c_dt_spec){address}, digits[3], 3));
    }
    return 0;
}
