#!/usr/bin/env python3
"""Counts down from 10 through pigpio. It knows nothing of the emulator.

    seglcd run default --pigpio 127.0.0.1:0 -- python3 counter.py
"""

import sys
import time

import pigpio

ENABLE, DEVICE_0, POINTER_0 = 0xC8, 0xE0, 0x00
DIGITS = [0xED, 0x60, 0xA7, 0xE3, 0x6A, 0xCB, 0xCF, 0xE0, 0xEF, 0xEB]  # a c b dp f e g d

pi = pigpio.pi()
if not pi.connected:
    sys.exit(1)
lcd = pi.i2c_open(1, 0x38)
for left in range(10, -1, -1):
    cells = [DIGITS[int(digit)] for digit in str(left)]
    pi.i2c_write_device(lcd, [ENABLE, DEVICE_0, POINTER_0] + [0] * (8 - len(cells)) + cells)
    time.sleep(0.2)
pi.i2c_close(lcd)
pi.stop()
