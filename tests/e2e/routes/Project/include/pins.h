#pragma once

enum { DATA_PIN = 21, CLOCK_PIN = 22 };
