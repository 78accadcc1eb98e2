/* Arduino's arithmetic, and what avr-libc has beyond the standard C library. */
#include <Arduino.h>

namespace
{

uint32_t random_state = 1;

/* Park and Miller's minimal standard, which is also what an AVR draws from. */
long next_random()
{
    random_state = static_cast<uint32_t>(random_state * UINT64_C(16807) % 0x7FFFFFFF);
    return static_cast<long>(random_state);
}

char *change_each(char *text, int (*change)(int))
{
    for (char *at = text; *at != '\0'; at++) {
        *at = static_cast<char>(change(static_cast<unsigned char>(*at)));
    }
    return text;
}

} // namespace

long map(long x, long from_low, long from_high, long to_low, long to_high)
{
    const long span = from_high - from_low;
    return to_low + (span == 0 ? 0 : (x - from_low) * (to_high - to_low) / span);
}

long random(long bound)
{
    return bound == 0 ? 0 : next_random() % bound;
}

long random(long low, long bound)
{
    return low < bound ? low + random(bound - low) : low;
}

void randomSeed(unsigned long seed)
{
    random_state = seed % 0x7FFFFFFF != 0 ? static_cast<uint32_t>(seed) : random_state;
}

char *strupr(char *text)
{
    return change_each(text, toupper);
}

char *strlwr(char *text)
{
    return change_each(text, tolower);
}

char *strrev(char *text)
{
    for (size_t left = 0, right = strlen(text); left + 1 < right; left++, right--) {
        const char kept = text[left];
        text[left] = text[right - 1];
        text[right - 1] = kept;
    }
    return text;
}

char *ultoa(unsigned long value, char *out, int base)
{
    char *at = out;
    while (base >= 2 && base <= 36 && (at == out || value > 0)) {
        *at++ = "0123456789abcdefghijklmnopqrstuvwxyz"[value % static_cast<unsigned>(base)];
        value /= static_cast<unsigned>(base);
    }
    *at = '\0';
    return strrev(out);
}

/* Only decimal has a sign. In other bases a negative number is as wide as on an AVR. */
char *ltoa(long value, char *out, int base)
{
    if (value >= 0 || base != 10) {
        return ultoa(value >= 0 ? static_cast<unsigned long>(value) : static_cast<uint32_t>(value),
                     out, base);
    }
    out[0] = '-';
    ultoa(0 - static_cast<unsigned long>(value), out + 1, base);
    return out;
}

char *itoa(int value, char *out, int base)
{
    const bool is_short = value < 0 && value >= INT16_MIN && base != 10;
    return ltoa(is_short ? static_cast<uint16_t>(value) : value, out, base);
}

char *utoa(unsigned value, char *out, int base)
{
    return ultoa(value, out, base);
}

char *dtostrf(double value, signed char width, unsigned char decimals, char *out)
{
    /* As on an AVR, in single precision and with halves rounded away from zero. */
    const bool is_short = decimals < 7 && fabs(value) < 1e5;
    const double shown = is_short ? static_cast<float>(value) * (1 + 1e-12) : value;
    char text[640];
    const int length = snprintf(text, sizeof text, "%*.*F", width, decimals, shown);
    return static_cast<char *>(memcpy(out, text, static_cast<size_t>(length) + 1));
}
