/* Arduino's String. It stays clear of <string>, which would bring in names such as `time`. */
#ifndef SEGLCD_ARDUINO_WSTRING_H
#define SEGLCD_ARDUINO_WSTRING_H

#include <avr/pgmspace.h>

class __FlashStringHelper;
#define FPSTR(text) (reinterpret_cast<const __FlashStringHelper *>(text))
#define F(text) FPSTR(text)

class String
{
    typedef void (String::*Truth)();

  public:
    String(const char *text = "");
    String(const char *text, unsigned length);
    String(const String &other);
    String(const __FlashStringHelper *text);
    explicit String(char c);
    explicit String(int value, unsigned char base = 10);
    explicit String(unsigned value, unsigned char base = 10);
    explicit String(long value, unsigned char base = 10);
    explicit String(unsigned long value, unsigned char base = 10);
    explicit String(long long value, unsigned char base = 10);
    explicit String(unsigned long long value, unsigned char base = 10);
    explicit String(double value, unsigned char decimals = 2);
    ~String();

    String &operator=(const String &other);
    String &operator=(const char *text);

    /* Sketches assign numbers and characters too, which the AVR core happens to allow. */
    template <typename T> String &operator=(const T &value)
    {
        return *this = String(value);
    }

    bool reserve(unsigned size);
    bool concat(const char *text, unsigned length);

    /* No template takes a `char text[n]`. */
    bool concat(const char *text);
    String &operator+=(const char *text);

    template <typename T> bool concat(const T &value)
    {
        const String &piece = String(value);
        return concat(piece.c_str(), piece.length());
    }

    template <typename T> String &operator+=(const T &value)
    {
        concat(value);
        return *this;
    }

    /* For `if (text)`, without turning into a number anywhere else. */
    operator Truth() const;

    unsigned length() const;
    bool isEmpty() const;
    const char *c_str() const;
    char *begin();
    char *end();
    const char *begin() const;
    const char *end() const;

    int compareTo(const String &other) const;
    bool equals(const String &other) const;
    bool equalsIgnoreCase(const String &other) const;
    bool startsWith(const String &prefix, unsigned offset = 0) const;
    bool endsWith(const String &suffix) const;

    char charAt(unsigned at) const;
    void setCharAt(unsigned at, char c);
    char operator[](unsigned at) const;
    char &operator[](unsigned at);
    void getBytes(unsigned char *out, unsigned size, unsigned from = 0) const;
    void toCharArray(char *out, unsigned size, unsigned from = 0) const;

    int indexOf(char c, unsigned from = 0) const;
    int indexOf(const String &part, unsigned from = 0) const;
    int lastIndexOf(char c, unsigned from = ~0U) const;
    int lastIndexOf(const String &part, unsigned from = ~0U) const;
    String substring(unsigned from, unsigned to = ~0U) const;

    void replace(char old, char with);
    void replace(const String &old, const String &with);
    void remove(unsigned from, unsigned count = ~0U);
    void toLowerCase();
    void toUpperCase();
    void trim();

    long toInt() const;
    float toFloat() const;
    double toDouble() const;

  private:
    char *text_ = nullptr;
    unsigned length_ = 0, capacity_ = 0;
    char nowhere_ = '\0';
};

typedef String StringSumHelper;

/* The default argument keeps these away from sums that have no String in them. */
template <typename T, typename S, typename = decltype(&S::toCharArray)>
auto operator+(S left, const T &right) -> decltype(String(right))
{
    return left += right;
}

template <typename T, typename S, typename = decltype(&S::toCharArray), typename = decltype(+T())>
String operator+(T left, const S &right)
{
    return String(left) += right;
}

String operator+(const String &left, const char *right);

bool operator==(const String &a, const String &b);
bool operator!=(const String &a, const String &b);
bool operator<(const String &a, const String &b);
bool operator>(const String &a, const String &b);
bool operator<=(const String &a, const String &b);
bool operator>=(const String &a, const String &b);

#endif
