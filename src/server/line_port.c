/* The line protocol on a socket: a connection on one side, a peer of the hub on the other. */
#include "server/ports.h"

#include "base/memory.h"
#include "server/hub.h"

#include <stdlib.h>

/* Replies are gathered into few writes, and reading stops while this much input has not run. */
enum { BATCH_BYTES = 64 << 10 };

typedef struct {
    seglcd_connection_t *connection;
    seglcd_peer_t *peer;
    seglcd_buffer_t replies;
    bool finished, ended;
} port_t;

static void flush(port_t *port)
{
    seglcd_connection_send(port->connection, port->replies.data, port->replies.length);
    seglcd_buffer_truncate(&port->replies, 0);
    if (port->replies.capacity > 2 * (size_t)BATCH_BYTES) {
        seglcd_buffer_free(&port->replies);
    }
    seglcd_peer_pause(port->peer, seglcd_connection_is_congested(port->connection));
}

static void throttle(port_t *port)
{
    seglcd_connection_hold(port->connection,
                           !port->finished && seglcd_peer_backlog(port->peer) > BATCH_BYTES);
}

static void on_reply(void *context, seglcd_outcome_t outcome, const seglcd_reply_t *reply)
{
    port_t *port = context;

    (void)outcome;
    seglcd_buffer_append(&port->replies, reply->text.data, reply->text.length);
    seglcd_buffer_append(&port->replies, "\n", 1);
    if (port->replies.length >= BATCH_BYTES) {
        flush(port);
    }
}

static void on_rest(void *context, bool finished)
{
    port_t *port = context;

    flush(port);
    port->finished = finished;
    throttle(port);
    if (finished && port->ended) {
        seglcd_connection_close(port->connection);
    }
}

static void *on_open(void *hub, seglcd_connection_t *connection, const char *name)
{
    static const seglcd_peer_kind_t kind = {.remote = true, .reply = on_reply, .rest = on_rest};
    port_t *port = seglcd_alloc(1, sizeof *port);

    port->connection = connection;
    port->peer = seglcd_hub_join(hub, name, &kind, port);
    return port;
}

static void on_receive(void *state, const char *bytes, size_t length)
{
    port_t *port = state;

    port->finished = false;
    seglcd_peer_feed(port->peer, bytes, length);
    throttle(port);
}

static void on_end(void *state)
{
    port_t *port = state;

    port->ended = true;
    seglcd_peer_end(port->peer);
}

static void on_drained(void *state)
{
    port_t *port = state;

    seglcd_peer_pause(port->peer, false);
}

static void on_closed(void *state)
{
    port_t *port = state;

    seglcd_peer_leave(port->peer);
    seglcd_buffer_free(&port->replies);
    free(port);
}

const seglcd_protocol_t seglcd_line_protocol = {
    .option = "--listen",
    .refusal = "error the emulator is at its limit of 512 clients. Close some\n",
    .open = on_open,
    .receive = on_receive,
    .end = on_end,
    .drained = on_drained,
    .closed = on_closed,
};
