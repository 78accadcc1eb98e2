/* Blocks that hold back interrupts, or let them in, until they are left by any way. */
#ifndef SEGLCD_ARDUINO_UTIL_ATOMIC_H
#define SEGLCD_ARDUINO_UTIL_ATOMIC_H

#include <avr/io.h>

/* Whether interrupts are let in after the block. */
#define ATOMIC_RESTORESTATE bit_is_set(SREG, SREG_I)
#define ATOMIC_FORCEON 1
#define NONATOMIC_RESTORESTATE bit_is_set(SREG, SREG_I)
#define NONATOMIC_FORCEOFF 0

static inline int seglcd_let_interrupts_in(int on)
{
    SREG = (uint8_t)(on ? SREG | _BV(SREG_I) : SREG & ~_BV(SREG_I));
    return 1;
}

static inline void seglcd_leave_block(const int *on)
{
    seglcd_let_interrupts_in(*on);
}

#define SEGLCD_BLOCK(inside, after)                                                                \
    for (int seglcd_after __attribute__((cleanup(seglcd_leave_block))) = (after),                  \
                          seglcd_once = seglcd_let_interrupts_in(inside);                          \
         seglcd_once; seglcd_once = 0)
#define ATOMIC_BLOCK(after) SEGLCD_BLOCK(0, after)
#define NONATOMIC_BLOCK(after) SEGLCD_BLOCK(1, after)

#endif
