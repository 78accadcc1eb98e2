/* The board runs from RAM at address 0, so there is no data to copy. */
ENTRY(reset)
SECTIONS
{
    .text 0 : { LONG(0x20010000) LONG(reset | 1) *(.text* .rodata*) }
    .data 0x20000000 : { *(.data* .bss*) }
}
