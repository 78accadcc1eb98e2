OUT ?= .
# The folder that holds seglcd/client.h.
SEGLCD_INCLUDE ?= ../../include

$(OUT)/counter.elf: counter.c mps2.ld
	arm-none-eabi-gcc -mcpu=cortex-m3 -mthumb -std=c99 -Os -Wall -Wextra -ffreestanding -nostdlib \
	    -I$(SEGLCD_INCLUDE) -T mps2.ld -o $@ counter.c
