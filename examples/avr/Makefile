OUT ?= .

all: $(OUT)/counter.elf $(OUT)/counter.hex

$(OUT)/counter.elf: counter.c
	avr-gcc -mmcu=atmega328p -DF_CPU=16000000UL -std=c99 -Os -Wall -Wextra -o $@ $<

$(OUT)/counter.hex: $(OUT)/counter.elf
	avr-objcopy -O ihex $< $@
