#include "shared.h"

int getShared(void)
{
    return shared;
}
