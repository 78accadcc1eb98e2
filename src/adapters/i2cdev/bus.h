/* The I2C adapter: one connection to the emulator for each process, shared by its threads. As in
 * the kernel, a result below zero is a negated errno value. */
#ifndef SEGLCD_ADAPTERS_I2CDEV_BUS_H
#define SEGLCD_ADAPTERS_I2CDEV_BUS_H

#include <linux/i2c.h>
#include <stddef.h>

/* The name in /dev that is routed, such as "i2c-1". */
const char *seglcd_bus_name(void);

/* 0, or -ENODEV and a message when there is no emulator. */
int seglcd_bus_connect(void);

/* Sends the messages with repeated STARTs between them, and returns their number. -ENXIO: an
 * address was not acknowledged; -EREMOTEIO: a data byte was not; -EIO: the emulator is gone. */
int seglcd_bus_transfer(const struct i2c_msg *messages, size_t count);

/* Prints a line on standard error, leaving the program's streams and errno alone. */
void seglcd_bus_say(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
