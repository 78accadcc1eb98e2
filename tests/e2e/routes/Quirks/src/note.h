#define NOTE "n"
