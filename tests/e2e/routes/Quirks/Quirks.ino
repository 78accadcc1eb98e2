// What the IDE and avr-gcc let a sketch get away with. Standard input names the part to run.
#include <Glass.h>
#include <OldStyle.h>
#include <map>
#include <util/atomic.h>

#include "src/note.h"

#define TWICE(x) doubled(x)

unsigned long time;
int index = 1, y1 = 2;
byte narrowed[] = {~1};
Glass glass; // Its constructor uses Wire.
int (*const table[])(int) = {doubled};
volatile int clicks;

struct Menu {
    void draw()
    {
    }
};

#if 0
This isn't code {
#endif

#ifdef ESP32
void onlyThere()
{
    prototypes();
}
#endif

void setup()
{
    const String part = Serial.readStringUntil('\n');
    if (part == "prototypes") {
        prototypes();
    } else if (part == "time") {
        keepTime();
    } else if (part == "buttons") {
        readButtons();
    } else if (part == "long") {
        Serial.println(glass.fill(45));
        Wire.setBufferSize(50);
        Serial.println(glass.fill(45));
    } else if (part == "stuck") {
        while (true) {
        }
    }
    Serial.println(glass.fill(1));
}

struct Late {
    int value;
};

void prototypes()
{
    Menu menu;
    draw(menu);
    const char *text = R"x(void fake() { ")x"; // void fake() {
    Serial.println(String(TWICE(2)) + table[0](3) + unwrap(Late{7}) + larger(8, 1) + *nine() +
                   board() + fromOtherTab() + oldStyle() + NOTE + text[0] + __LINE__);
}

int doubled(int x)
{
    return 2 * x;
}

void draw(Menu &)
{
}

static inline int unwrap(const Late &late /* { */)
{
    return late.value;
}

template <typename T> T larger(T a, T b)
{
    return max(a, b);
}

const int *nine()
{
    static const int value = 9;
    return &value;
}

#ifdef ESP32
esp_err_t board()
{
#elif defined(ARDUINO)
char board()
{
#endif
    return 'h';
}

void loop()
{
}
