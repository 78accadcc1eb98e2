/* The few registers that libraries touch beside Wire. Firmware that needs more runs in seglcd-avr.
 */
#ifndef SEGLCD_ARDUINO_AVR_IO_H
#define SEGLCD_ARDUINO_AVR_IO_H

#include <stdint.h>

#define _BV(bit) (1 << (bit))
#define _SFR_BYTE(name) (name)
#define bit_is_set(value, bit) (_BV(bit) & (value))
#define bit_is_clear(value, bit) (!bit_is_set(value, bit))

#ifdef __cplusplus
extern "C" {
#endif
extern volatile uint8_t seglcd_sreg, seglcd_twbr, seglcd_twsr;
#ifdef __cplusplus
}
#endif

/* Only the bit that lets interrupts in means anything. */
#define SREG seglcd_sreg
#define SREG_I 7

/* The divider and the prescaler of Wire's clock. */
#define TWBR seglcd_twbr
#define TWSR seglcd_twsr
#define TWPS0 0
#define TWPS1 1

#endif
