/* In a file of its own, so that a sketch can bring another main(). */
#include "host.h"

#ifdef __cplusplus
extern "C" {
#endif
void setup(void);
void loop(void);
#ifdef __cplusplus
}
#endif

int main(int argc, char **argv)
{
    (void)argc;
    seglcd_host_start(argv);
    seglcd_host_unlock_literals();
    setup();
    for (;;) {
        loop();
        seglcd_host_serial_event();
        seglcd_host_pass();
    }
}
