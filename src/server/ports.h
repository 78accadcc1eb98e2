/* The protocols that a listener can speak. The context of each is a seglcd_hub_t. */
#ifndef SEGLCD_SERVER_PORTS_H
#define SEGLCD_SERVER_PORTS_H

#include "server/listener.h"

#define SEGLCD_DEFAULT_ADDRESS "127.0.0.1:8576"

extern const seglcd_protocol_t seglcd_line_protocol;
extern const seglcd_protocol_t seglcd_pigpio_protocol;

#endif
