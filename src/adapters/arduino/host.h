/* The board that a sketch runs on. Its clock counts what the sketch does, not how long the host
 * takes over it, so a run under --time manual is always the same. Everything here may be called
 * before main(), from the constructor of a global. The core's C files are also valid C++, which is
 * what a plain g++ command takes them for. */
#ifndef SEGLCD_ADAPTERS_ARDUINO_HOST_H
#define SEGLCD_ADAPTERS_ARDUINO_HOST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* What one look at the clock, a pin or Serial costs, so that a loop that waits for them ends. */
enum { SEGLCD_HOST_POLL_US = 4 };

/* Reads the command line. Ends the program if it is faulty. */
void seglcd_host_start(char **argv);

/* Lets the sketch write to its string literals. */
void seglcd_host_unlock_literals(void);

/* After each pass of loop(). */
void seglcd_host_pass(void);

/* Calls the sketch's serialEvent(), if it has one and there is input. */
void seglcd_host_serial_event(void);

/* Moves the clock. Ends the program at the time limit. */
void seglcd_host_spend_us(uint64_t us);
uint64_t seglcd_host_now_us(void);

/* START, `first`, the bytes and perhaps STOP. Returns what endTransmission() does. */
uint8_t seglcd_host_transfer(uint8_t first, const uint8_t *bytes, size_t length, bool send_stop,
                             uint32_t clock_hz);

/* The level that a button puts on the pin, or -1 where there is none. */
int seglcd_host_button_level(unsigned pin);

/* Has `handler` called whenever the buttons may have changed. */
void seglcd_host_watch_buttons(void (*handler)(void));

/* What standard input has ready, without waiting. */
size_t seglcd_host_read_input(uint8_t *bytes, size_t size);

/* Prints "seglcd: " and a line on standard error. */
void seglcd_host_say(const char *format, ...) __attribute__((format(printf, 1, 2)));

#ifdef __cplusplus
}
#endif

#endif
