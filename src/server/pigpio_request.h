/* The I2C part of pigpio's socket protocol: a request in, the bus steps and the result out. It
 * knows no socket and no emulator. */
#ifndef SEGLCD_SERVER_PIGPIO_REQUEST_H
#define SEGLCD_SERVER_PIGPIO_REQUEST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    SEGLCD_PIGPIO_HEADER_BYTES = 16, /* of a request; also the whole of a reply */
    SEGLCD_PIGPIO_MAX_EXTENSION = 65536,
    SEGLCD_PIGPIO_HANDLES = 512,
};

/* A step below 0x100 is a byte that must be acknowledged. */
enum {
    SEGLCD_PIGPIO_START = 0x100,
    SEGLCD_PIGPIO_STOP = 0x200,
    SEGLCD_PIGPIO_UNCHECKED = 0x400, /* with a byte: a NACK leaves the result alone */
};

/* As in pigpiod, any connection may use a handle, and it outlives the one that opened it: `pigs`
 * connects anew for each command. Start with `= {0}`. */
typedef struct {
    struct {
        bool open;
        uint8_t addr7;
        const void *client; /* NULL once it has left */
    } handles[SEGLCD_PIGPIO_HANDLES];
    bool bit_banged[32]; /* the GPIOs that are open as SDA */
} seglcd_pigpio_daemon_t;

/* Start with `= {0}`; it can take one request after another. Release `steps` with free(). */
typedef struct {
    uint32_t command, p1, p2;
    uint16_t *steps;
    size_t count, capacity;
    int32_t result;  /* after all the steps */
    int32_t failure; /* instead, after a NACK and a STOP */
    bool fatal;      /* the stream cannot be followed any further: reply and close */
} seglcd_pigpio_plan_t;

/* Takes the request at the start of `bytes`, and returns its length, or 0 while it is not whole.
 * `client` is any pointer but NULL that tells the connection from the others. */
size_t seglcd_pigpio_decode(seglcd_pigpio_daemon_t *daemon, const void *client,
                            const uint8_t *bytes, size_t length, seglcd_pigpio_plan_t *plan);

void seglcd_pigpio_encode(const seglcd_pigpio_plan_t *plan,
                          uint8_t reply[SEGLCD_PIGPIO_HEADER_BYTES]);

/* Lets the handles that a client left open be taken once no others are free. */
void seglcd_pigpio_forget(seglcd_pigpio_daemon_t *daemon, const void *client);

#endif
