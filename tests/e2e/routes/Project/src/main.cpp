// A PlatformIO project for a board with several buses.
#include <WINDOWS.h>
#include <cstdio>
#include <ctime>
#include <pins.h>

extern "C" void setShared(int value);
extern "C" int getShared(void);

TwoWire third = TwoWire(2);
const char *const WORDS[] PROGMEM = {"one", "two"};

void setup()
{
    Wire1.begin(DATA_PIN, CLOCK_PIN);
    third.begin(DATA_PIN, CLOCK_PIN, 10000);
    setShared(7);
    Serial.println(showDigit(&Wire1, 1) + showDigit(&third, 2));
    Serial.println(third.getClock());
    Serial.println(getShared());
    Serial.println((const char *)pgm_read_dword(&WORDS[1]));
    Serial.printf("%ld %" PRIu64 "\n", INT32_C(-5), UINT64_C(1) << 40);

    char text[20];
    std::snprintf(text, sizeof text, "%ld", INT32_C(-6));
    Serial.println(text);
}

void serialEvent()
{
    Serial.write(toupper(Serial.read()));
}

void loop()
{
}
