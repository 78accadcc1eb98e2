/* A Linux program that shows a number through /dev/i2c-1. It knows nothing of the emulator.
 *
 *     seglcd run default -- ./example_linux -12.5
 */
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { ADDRESS = 0x38, WIDTH = 8, POINT = 0x10, MINUS = 0x02 };

/* Fills the cells from the right. The bits are the segments a c b dp f e g d. */
static void draw(const char *text, uint8_t cells[WIDTH])
{
    static const uint8_t digits[] = {0xED, 0x60, 0xA7, 0xE3, 0x6A, 0xCB, 0xCF, 0xE0, 0xEF, 0xEB};
    int at = WIDTH - 1;
    for (size_t i = strlen(text); i > 0 && at >= 0; i--) {
        const char c = text[i - 1];
        if (c == '.') {
            cells[at] |= POINT;
        } else {
            cells[at--] |= c >= '0' && c <= '9' ? digits[c - '0'] : c == '-' ? MINUS : 0;
        }
    }
}

int main(int argc, char **argv)
{
    /* Enable with 1:4 and 1/3 bias; device 0; pointer 0; then the cells. */
    uint8_t frame[3 + WIDTH] = {0xC8, 0xE0, 0x00};
    draw(argc > 1 ? argv[1] : "3.1415926", frame + 3);

    const int bus = open("/dev/i2c-1", O_RDWR);
    if (bus < 0 || ioctl(bus, I2C_SLAVE, ADDRESS) < 0 || write(bus, frame, sizeof frame) < 0) {
        perror("/dev/i2c-1");
        return 1;
    }
    return close(bus);
}
