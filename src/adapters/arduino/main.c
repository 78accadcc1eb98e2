/* In a file of its own, so that a sketch can bring another main(). */
#include "host.h"

void setup(void);
void loop(void);

int main(int argc, char **argv)
{
    (void)argc;
    seglcd_host_start(argv);
    setup();
    for (;;) {
        loop();
        seglcd_host_pass();
    }
}
