#include "Shared.h"

void setShared(int value)
{
    shared = value;
}
