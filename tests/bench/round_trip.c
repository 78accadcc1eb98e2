/* round_trip PORT: times 23-byte transfers to an emulator on that loopback port, in turn with the
 * same lines sent to a bare TCP echo, and prints both medians in microseconds. Every transfer
 * changes its chip's picture, and they go to all 16 chips. */
#include <arpa/inet.h>
#include <netinet/tcp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { BLOCKS = 100, TRIPS_PER_BLOCK = 400, TRIPS = BLOCKS * TRIPS_PER_BLOCK, LINE_BYTES = 128 };

static void require(int condition, const char *what)
{
    if (!condition) {
        fprintf(stderr, "round_trip: %s failed\n", what);
        exit(1);
    }
}

static int without_delay(int descriptor)
{
    require(setsockopt(descriptor, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int)) == 0,
            "socket");
    return descriptor;
}

static struct sockaddr_in loopback(int port)
{
    return (struct sockaddr_in){
        .sin_family = AF_INET, .sin_port = htons(port), .sin_addr = {htonl(INADDR_LOOPBACK)}};
}

static int connect_to(int port)
{
    struct sockaddr_in address = loopback(port);
    int descriptor = without_delay(socket(AF_INET, SOCK_STREAM, 0));

    require(connect(descriptor, (struct sockaddr *)&address, sizeof address) == 0, "connect");
    return descriptor;
}

/* Returns the port of a child that echoes one connection. */
static int start_echo(void)
{
    struct sockaddr_in address = loopback(0);
    socklen_t size = sizeof address;
    int listener = socket(AF_INET, SOCK_STREAM, 0);

    require(bind(listener, (struct sockaddr *)&address, size) == 0 && listen(listener, 1) == 0 &&
                getsockname(listener, (struct sockaddr *)&address, &size) == 0,
            "listen");
    if (fork() == 0) {
        int peer = without_delay(accept(listener, NULL, NULL));
        char bytes[LINE_BYTES];
        ssize_t count = 0;
        while ((count = read(peer, bytes, sizeof bytes)) > 0 &&
               write(peer, bytes, count) == count) {
        }
        _exit(0);
    }
    return ntohs(address.sin_port);
}

static double time_trip(int descriptor, int trip, const char *reply)
{
    char line[LINE_BYTES];
    char answer[LINE_BYTES] = "";
    int length = snprintf(line, sizeof line, "S %02X E%d 00", 0x70 + trip % 2 * 2, trip / 2 % 8);
    struct timespec began;
    struct timespec ended;

    for (int i = 0; i < 20; i++) {
        length += snprintf(line + length, sizeof line - length, " %02X",
                           (trip / 16 * 37 + i * 101) & 0xFF);
    }
    length += snprintf(line + length, sizeof line - length, " P\n");
    clock_gettime(CLOCK_MONOTONIC, &began);
    require(write(descriptor, line, length) == length, "write");
    for (size_t got = 0; got == 0 || answer[got - 1] != '\n';) {
        ssize_t count = read(descriptor, answer + got, sizeof answer - 1 - got);
        require(count > 0, "read");
        got += count;
    }
    clock_gettime(CLOCK_MONOTONIC, &ended);
    require(strcmp(answer, reply != NULL ? reply : line) == 0, "the reply's check");
    return (double)(ended.tv_sec - began.tv_sec) * 1e6 +
           (double)(ended.tv_nsec - began.tv_nsec) / 1e3;
}

static int compare(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

int main(int argc, char **argv)
{
    static const char *const replies[] = {NULL, "ok AAAAAAAAAAAAAAAAAAAAAAA\n"};
    static double times_us[2][TRIPS];

    require(argc == 2, "usage: round_trip PORT;");
    int sides[2] = {connect_to(start_echo()), connect_to((int)strtol(argv[1], NULL, 10))};
    for (int block = 0; block < 2 * BLOCKS; block++) {
        for (int i = 0, trip = block / 2 * TRIPS_PER_BLOCK; i < TRIPS_PER_BLOCK; i++, trip++) {
            times_us[block % 2][trip] = time_trip(sides[block % 2], trip, replies[block % 2]);
        }
    }
    for (int side = 0; side < 2; side++) {
        qsort(times_us[side], TRIPS, sizeof(double), compare);
        printf("%s %.2f\n", side == 0 ? "echo_us" : "seglcd_us", times_us[side][TRIPS / 2]);
        close(sides[side]);
    }
    wait(NULL);
    return 0;
}
