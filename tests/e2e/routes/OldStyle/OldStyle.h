// A library in the layout from before 1.5, partly in C.
#include <WProgram.h>

extern "C" char oldStyle(void);
