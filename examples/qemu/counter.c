/* Cortex-M3 firmware with no C library, for Arm's MPS2 board (AN385). It counts to 30 through
 * its UART, at whose other end is the emulator's socket.
 *
 *     make && seglcd run default -- ./run-qemu counter.elf
 */
#include <seglcd/client.h>

#define UART ((volatile uint32_t *)0x40004000)
#define SYSTICK ((volatile uint32_t *)0xE000E010)

enum { DATA, STATE, CONTROL, DIVIDER = 4, TX_FULL = 1, RX_FULL = 2, TX_AND_RX = 3 };
enum { TICK_CONTROL, TICK_RELOAD, TICK_ON = 5, TICKED = 1 << 16 };
enum { CLOCK_HZ = 25000000, TICKS_A_SECOND = 10, PATIENCE_S = 10 };

static bool uart_await(uint32_t flag, uint32_t wanted)
{
    for (int ticks = 0; (UART[STATE] & flag) != wanted;) {
        ticks += (SYSTICK[TICK_CONTROL] & TICKED) != 0;
        if (ticks > PATIENCE_S * TICKS_A_SECOND) {
            return false;
        }
    }
    return true;
}

static bool uart_send(void *context, const char *bytes, size_t length)
{
    (void)context;
    for (; length > 0 && uart_await(TX_FULL, 0); length--) {
        UART[DATA] = (uint8_t)*bytes++;
    }
    return length == 0;
}

static size_t uart_receive(void *context, char *bytes, size_t size)
{
    (void)context;
    (void)size;
    if (!uart_await(RX_FULL, RX_FULL)) {
        return 0;
    }
    *bytes = (char)UART[DATA];
    return 1;
}

/* A call to the debugger, which here is QEMU. */
static void semihost(uint32_t call, uintptr_t argument)
{
    __asm__ volatile("mov r0, %0; mov r1, %1; bkpt 0xAB"
                     :
                     : "r"(call), "r"(argument)
                     : "r0", "r1", "memory");
}

static bool count_up(seglcd_client_t *lcd)
{
    /* The bits are the segments a c b dp f e g d. */
    static const uint8_t digits[] = {0xED, 0x60, 0xA7, 0xE3, 0x6A, 0xCB, 0xCF, 0xE0, 0xEF, 0xEB};
    /* Enable with 1:4 and 1/3 bias; device 0; pointer 0; then eight digits. */
    static uint8_t frame[11] = {0xC8, 0xE0, 0x00};
    for (int count = 0; count <= 30; count++) {
        frame[9] = count < 10 ? 0 : digits[count / 10];
        frame[10] = digits[count % 10];
        if (seglcd_client_write(lcd, 0x38, frame, sizeof frame) != SEGLCD_CLIENT_OK ||
            seglcd_client_wait_us(lcd, 100000) != SEGLCD_CLIENT_OK) {
            return false;
        }
    }
    return true;
}

void reset(void)
{
    enum { PRINT = 0x04, EXIT = 0x18, SUCCESS = 0x20026, FAILURE = 0x20023 };
    seglcd_client_t lcd;
    SYSTICK[TICK_RELOAD] = CLOCK_HZ / TICKS_A_SECOND;
    SYSTICK[TICK_CONTROL] = TICK_ON;
    UART[DIVIDER] = CLOCK_HZ / 115200;
    UART[CONTROL] = TX_AND_RX;
    seglcd_client_attach(&lcd, uart_send, uart_receive, NULL);
    const bool fine = count_up(&lcd);
    semihost(PRINT, (uintptr_t)(fine ? "counted to 30" : seglcd_client_error(&lcd)));
    semihost(PRINT, (uintptr_t) "\n");
    semihost(EXIT, fine ? SUCCESS : FAILURE);
}
