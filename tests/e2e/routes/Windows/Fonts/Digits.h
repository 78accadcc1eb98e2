#pragma once

const unsigned char DIGITS[] = {0xED, 0x60, 0xA7};
