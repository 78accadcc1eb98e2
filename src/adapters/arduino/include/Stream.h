/* Reading and parsing, for any class that can read one byte. */
#ifndef SEGLCD_ARDUINO_STREAM_H
#define SEGLCD_ARDUINO_STREAM_H

#include <Print.h>

/* For a class whose write(0) would otherwise be ambiguous: a byte, or a null pointer? */
#define SEGLCD_WRITE_AS_BYTE(type)                                                                 \
    size_t write(type value)                                                                       \
    {                                                                                              \
        return write(static_cast<uint8_t>(value));                                                 \
    }
#define SEGLCD_WRITE_ANY_INTEGER                                                                   \
    SEGLCD_WRITE_AS_BYTE(int)                                                                      \
    SEGLCD_WRITE_AS_BYTE(unsigned)                                                                 \
    SEGLCD_WRITE_AS_BYTE(long)                                                                     \
    SEGLCD_WRITE_AS_BYTE(unsigned long)

enum LookaheadMode { SKIP_ALL, SKIP_NONE, SKIP_WHITESPACE };

class Stream : public Print
{
  public:
    constexpr Stream() = default;

    virtual int available() = 0;
    virtual int read() = 0;
    virtual int peek() = 0;

    void setTimeout(unsigned long ms);
    unsigned long getTimeout();
    bool find(char target);
    bool find(const char *target);
    bool findUntil(const char *target, const char *terminator);
    long parseInt(LookaheadMode lookahead = SKIP_ALL, char ignore = '\1');
    float parseFloat(LookaheadMode lookahead = SKIP_ALL, char ignore = '\1');
    size_t readBytes(void *out, size_t length);
    size_t readBytesUntil(char terminator, void *out, size_t length);
    String readString();
    String readStringUntil(char terminator);

  protected:
    int timedRead();
    int timedPeek();

    unsigned long _timeout = 1000;

  private:
    String readNumber(LookaheadMode lookahead, char ignore, bool fraction);
};

#endif
