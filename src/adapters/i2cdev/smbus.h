/* SMBus transactions as plain I2C messages, as the kernel makes them for an I2C adapter. */
#ifndef SEGLCD_ADAPTERS_I2CDEV_SMBUS_H
#define SEGLCD_ADAPTERS_I2CDEV_SMBUS_H

#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdbool.h>

/* `target` gives the address and flags. Returns 0 or a negated errno value. */
int seglcd_smbus_transfer(struct i2c_msg target, bool pec, const struct i2c_smbus_ioctl_data *call);

#endif
