/* B0 to B11111111: every binary number of one to eight digits. */
#ifndef SEGLCD_ARDUINO_BINARY_H
#define SEGLCD_ARDUINO_BINARY_H

/* Each step defines both names that are one digit longer, and hands them to the next. */
#define SEGLCD_B1(name, n) name##0 = 2 * (n), name##1 = 2 * (n) + 1
#define SEGLCD_B2(name, n)                                                                         \
    SEGLCD_B1(name, n), SEGLCD_B1(name##0, 2 * (n)), SEGLCD_B1(name##1, 2 * (n) + 1)
#define SEGLCD_B3(name, n)                                                                         \
    SEGLCD_B1(name, n), SEGLCD_B2(name##0, 2 * (n)), SEGLCD_B2(name##1, 2 * (n) + 1)
#define SEGLCD_B4(name, n)                                                                         \
    SEGLCD_B1(name, n), SEGLCD_B3(name##0, 2 * (n)), SEGLCD_B3(name##1, 2 * (n) + 1)
#define SEGLCD_B5(name, n)                                                                         \
    SEGLCD_B1(name, n), SEGLCD_B4(name##0, 2 * (n)), SEGLCD_B4(name##1, 2 * (n) + 1)
#define SEGLCD_B6(name, n)                                                                         \
    SEGLCD_B1(name, n), SEGLCD_B5(name##0, 2 * (n)), SEGLCD_B5(name##1, 2 * (n) + 1)
#define SEGLCD_B7(name, n)                                                                         \
    SEGLCD_B1(name, n), SEGLCD_B6(name##0, 2 * (n)), SEGLCD_B6(name##1, 2 * (n) + 1)

enum { SEGLCD_B1(B, 0), SEGLCD_B7(B0, 0), SEGLCD_B7(B1, 1) };

#endif
