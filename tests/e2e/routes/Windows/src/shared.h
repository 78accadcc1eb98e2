/* Defined in each C file that includes this, which avr-gcc merges. */
int shared;
