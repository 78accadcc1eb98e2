/* A TCP port and its connections, whatever they speak. It bounds their number and their unsent
 * replies, and closes any that a web browser opened before the protocol sees a byte. */
#ifndef SEGLCD_SERVER_LISTENER_H
#define SEGLCD_SERVER_LISTENER_H

#include "base/error.h"

#include <uv.h>

typedef struct seglcd_listener seglcd_listener_t;
typedef struct seglcd_connection seglcd_connection_t;

typedef struct {
    const char *option;  /* the flag that moves this port, for messages */
    const char *refusal; /* sent to a connection past the limit, or NULL */
    /* Returns the state that the other calls get. `name` is like "client 3". */
    void *(*open)(void *context, seglcd_connection_t *connection, const char *name);
    void (*receive)(void *state, const char *bytes, size_t length);
    void (*end)(void *state);     /* the client will send no more; close when done */
    void (*drained)(void *state); /* no longer congested */
    void (*closed)(void *state);  /* the last call, always made, and from the loop itself */
} seglcd_protocol_t;

/* Listens on HOST:PORT, :PORT or PORT. */
seglcd_listener_t *seglcd_listener_open(uv_loop_t *loop, const char *address,
                                        const seglcd_protocol_t *protocol, void *context,
                                        seglcd_error_t *error);

/* HOST:PORT, with the port that it really got. */
const char *seglcd_listener_address(const seglcd_listener_t *listener);
bool seglcd_listener_is_loopback(const seglcd_listener_t *listener);

/* Drops every connection. Their `closed` calls come when the loop runs again. Accepts NULL. */
void seglcd_listener_close(seglcd_listener_t *listener);

/* Sends, in one write where the socket has room. */
void seglcd_connection_send(seglcd_connection_t *connection, const void *bytes, size_t length);

/* The client is not reading its replies: make no more until `drained`. */
bool seglcd_connection_is_congested(const seglcd_connection_t *connection);

/* Stops or resumes reading. */
void seglcd_connection_hold(seglcd_connection_t *connection, bool held);

/* Closes once what was sent has gone out. */
void seglcd_connection_close(seglcd_connection_t *connection);

/* Splits HOST:PORT, [V6]:PORT, :PORT or PORT and looks the host up. */
bool seglcd_address_resolve(const char *text, struct sockaddr_storage *address,
                            seglcd_error_t *error);

#endif
