#include <Arduino.h>

void Stream::setTimeout(unsigned long ms)
{
    _timeout = ms;
}

unsigned long Stream::getTimeout()
{
    return _timeout;
}

int Stream::timedPeek()
{
    const unsigned long start_ms = millis();
    int c = peek();
    while (c < 0 && millis() - start_ms < _timeout) {
        c = peek();
    }
    return c;
}

int Stream::timedRead()
{
    return timedPeek() < 0 ? -1 : read();
}

bool Stream::find(char target)
{
    return find(String(target).c_str());
}

bool Stream::find(const char *target)
{
    return findUntil(target, "");
}

bool Stream::findUntil(const char *target, const char *terminator)
{
    const String wanted(target), last(terminator);
    String seen;
    while (!seen.endsWith(wanted)) {
        const int c = !last.isEmpty() && seen.endsWith(last) ? -1 : timedRead();
        if (c < 0) {
            return false;
        }
        seen += static_cast<char>(c);
    }
    return true;
}

String Stream::readNumber(LookaheadMode lookahead, char ignore, bool fraction)
{
    String number;
    for (int c = timedPeek(); c >= 0; c = timedPeek()) {
        const bool first = number.isEmpty();
        if (isDigit(c) || (c == '-' && first) || (c == '.' && fraction)) {
            number += static_cast<char>(c);
            fraction = fraction && c != '.';
        } else if (first ? lookahead == SKIP_NONE || (lookahead == SKIP_WHITESPACE && !isSpace(c))
                         : c != static_cast<unsigned char>(ignore)) {
            break;
        }
        read();
    }
    return number;
}

long Stream::parseInt(LookaheadMode lookahead, char ignore)
{
    return readNumber(lookahead, ignore, false).toInt();
}

float Stream::parseFloat(LookaheadMode lookahead, char ignore)
{
    return readNumber(lookahead, ignore, true).toFloat();
}

size_t Stream::readBytes(void *out, size_t length)
{
    size_t count = 0;
    while (count < length && timedPeek() >= 0) {
        static_cast<char *>(out)[count++] = static_cast<char>(read());
    }
    return count;
}

size_t Stream::readBytesUntil(char terminator, void *out, size_t length)
{
    size_t count = 0;
    char c = '\0';
    while (count < length && readBytes(&c, 1) == 1 && c != terminator) {
        static_cast<char *>(out)[count++] = c;
    }
    return count;
}

String Stream::readString()
{
    String text;
    for (char c = '\0'; readBytes(&c, 1) == 1;) {
        text += c;
    }
    return text;
}

String Stream::readStringUntil(char terminator)
{
    String text;
    for (char c = '\0'; readBytesUntil(terminator, &c, 1) == 1;) {
        text += c;
    }
    return text;
}
