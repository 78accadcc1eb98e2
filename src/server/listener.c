#include "server/listener.h"

#include "base/buffer.h"
#include "base/limits.h"
#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

enum { READ_BYTES = 64 << 10, CONGESTED_BYTES = 256 << 10, BACKLOG = 1024 };

struct seglcd_connection {
    uv_tcp_t tcp;
    uv_write_t write;
    seglcd_listener_t *listener;
    seglcd_connection_t *older, *newer;
    void *state;
    seglcd_buffer_t writing, queued; /* with libuv, and waiting for that to finish */
    seglcd_buffer_t opening;         /* the first bytes, until they are known not to be HTTP */
    bool trusted, held, leaving, dropped;
    bool ended, deaf; /* the client sends no more; takes no more */
};

struct seglcd_listener {
    uv_tcp_t tcp;
    const seglcd_protocol_t *protocol;
    void *context;
    seglcd_connection_t *oldest, *newest;
    int count, open_handles;
    unsigned long accepted;
    bool loopback;
    char address[80];
    char input[READ_BYTES];
};

static void release_handle(seglcd_listener_t *listener)
{
    if (--listener->open_handles == 0) {
        free(listener);
    }
}

static void on_connection_closed(uv_handle_t *handle)
{
    seglcd_connection_t *connection = handle->data;

    if (connection->state != NULL) {
        connection->listener->protocol->closed(connection->state);
    }
    release_handle(connection->listener);
    seglcd_buffer_free(&connection->writing);
    seglcd_buffer_free(&connection->queued);
    seglcd_buffer_free(&connection->opening);
    free(connection);
}

static void drop(seglcd_connection_t *connection)
{
    seglcd_listener_t *listener = connection->listener;

    if (!connection->dropped) {
        connection->dropped = true;
        *(connection->older ? &connection->older->newer : &listener->oldest) = connection->newer;
        *(connection->newer ? &connection->newer->older : &listener->newest) = connection->older;
        listener->count--;
        uv_close((uv_handle_t *)&connection->tcp, on_connection_closed);
    }
}

static void write_queued(seglcd_connection_t *connection);

static void on_written(uv_write_t *write, int status)
{
    seglcd_connection_t *connection = write->handle->data;
    bool was_congested = seglcd_connection_is_congested(connection);

    seglcd_buffer_free(&connection->writing);
    if (connection->dropped) {
        return;
    }
    if (status < 0) {
        connection->deaf = true;
        seglcd_buffer_free(&connection->queued);
    }
    write_queued(connection);
    if (connection->leaving && connection->writing.length == 0) {
        drop(connection);
    } else if (was_congested && !seglcd_connection_is_congested(connection)) {
        connection->listener->protocol->drained(connection->state);
    }
}

static void write_queued(seglcd_connection_t *connection)
{
    if (connection->writing.length > 0 || connection->queued.length == 0) {
        return;
    }
    connection->writing = connection->queued;
    connection->queued = (seglcd_buffer_t){0};
    uv_buf_t bytes = uv_buf_init(connection->writing.data, (unsigned)connection->writing.length);
    if (uv_write(&connection->write, (uv_stream_t *)&connection->tcp, &bytes, 1, on_written) < 0) {
        connection->deaf = true;
        seglcd_buffer_free(&connection->writing);
    }
}

void seglcd_connection_send(seglcd_connection_t *connection, const void *bytes, size_t length)
{
    size_t sent = 0;

    if (connection->dropped || connection->deaf || length == 0) {
        return;
    }
    if (connection->writing.length == 0) {
        uv_buf_t all = uv_buf_init((char *)bytes, (unsigned)length);
        int result = uv_try_write((uv_stream_t *)&connection->tcp, &all, 1);
        connection->deaf = result < 0 && result != UV_EAGAIN;
        sent = connection->deaf ? length : result > 0 ? (size_t)result : 0;
    }
    if (sent < length) {
        seglcd_buffer_append(&connection->queued, (const char *)bytes + sent, length - sent);
        write_queued(connection);
    }
}

bool seglcd_connection_is_congested(const seglcd_connection_t *connection)
{
    return connection->writing.length + connection->queued.length > CONGESTED_BYTES;
}

void seglcd_connection_close(seglcd_connection_t *connection)
{
    connection->leaving = true;
    if (connection->writing.length == 0) {
        drop(connection);
    }
}

typedef enum { NOT_WEB, WEB, TOO_SOON_TO_TELL } verdict_t;

/* A page can make a browser send a body of its own choosing, but never a first word. */
static verdict_t judge_opening(const seglcd_buffer_t *opening)
{
    static const char *const starts[] = {"GET ",     "POST ",   "PUT ",    "HEAD ",
                                         "OPTIONS ", "DELETE ", "PATCH ",  "CONNECT ",
                                         "TRACE ",   "PRI ",    "\x16\x03"};
    verdict_t verdict = NOT_WEB;

    for (size_t i = 0; i < SEGLCD_COUNT(starts); i++) {
        size_t length = strlen(starts[i]);
        if (memcmp(opening->data, starts[i], opening->length < length ? opening->length : length) ==
            0) {
            if (opening->length >= length) {
                return WEB;
            }
            verdict = TOO_SOON_TO_TELL;
        }
    }
    size_t method = strspn(opening->data, "ABCDEFGHIJKLMNOPQRSTUVWXYZ-");
    return method > 2 && strncmp(opening->data + method, " /", 2) == 0 ? WEB : verdict;
}

static void trust(seglcd_connection_t *connection)
{
    connection->trusted = true;
    if (connection->opening.length > 0) {
        connection->listener->protocol->receive(connection->state, connection->opening.data,
                                                connection->opening.length);
    }
    seglcd_buffer_free(&connection->opening);
}

static void on_read(uv_stream_t *stream, ssize_t count, const uv_buf_t *buffer)
{
    seglcd_connection_t *connection = stream->data;
    const seglcd_protocol_t *protocol = connection->listener->protocol;

    if (count < 0) {
        /* Also after a reset: what a client sent before it vanished still runs. */
        connection->ended = true;
        connection->deaf |= count != UV_EOF;
        uv_read_stop(stream);
        trust(connection);
        protocol->end(connection->state);
    } else if (count > 0 && connection->trusted) {
        protocol->receive(connection->state, buffer->base, (size_t)count);
    } else if (count > 0) {
        seglcd_buffer_append(&connection->opening, buffer->base, (size_t)count);
        verdict_t verdict = judge_opening(&connection->opening);
        if (verdict == WEB) {
            drop(connection);
        } else if (verdict == NOT_WEB) {
            trust(connection);
        }
    }
}

static void on_allocate(uv_handle_t *handle, size_t suggested, uv_buf_t *buffer)
{
    seglcd_connection_t *connection = handle->data;

    (void)suggested;
    *buffer = uv_buf_init(connection->listener->input, READ_BYTES);
}

void seglcd_connection_hold(seglcd_connection_t *connection, bool held)
{
    if (held == connection->held || connection->ended || connection->dropped) {
        return;
    }
    connection->held = held;
    if (held) {
        uv_read_stop((uv_stream_t *)&connection->tcp);
    } else {
        uv_read_start((uv_stream_t *)&connection->tcp, on_allocate, on_read);
    }
}

/* Connections that never spoke, or have hung up, must not keep a real client out. */
static bool make_room(seglcd_listener_t *listener, const seglcd_connection_t *newcomer)
{
    for (seglcd_connection_t *other = listener->oldest; other != newcomer; other = other->newer) {
        if (!other->trusted || other->ended || other->deaf) {
            drop(other);
            return true;
        }
    }
    return false;
}

static void on_connection(uv_stream_t *server, int status)
{
    seglcd_listener_t *listener = server->data;
    const seglcd_protocol_t *protocol = listener->protocol;
    char name[32];

    if (status < 0) {
        return;
    }
    seglcd_connection_t *connection = seglcd_alloc(1, sizeof *connection);
    *connection =
        (seglcd_connection_t){.listener = listener, .older = listener->newest, .held = true};
    *(listener->newest ? &listener->newest->newer : &listener->oldest) = connection;
    listener->newest = connection;
    listener->count++;
    listener->open_handles++;
    uv_tcp_init(server->loop, &connection->tcp);
    connection->tcp.data = connection;
    if (uv_accept(server, (uv_stream_t *)&connection->tcp) < 0) {
        drop(connection);
    } else if (listener->count > SEGLCD_MAX_CLIENTS && !make_room(listener, connection)) {
        if (protocol->refusal != NULL) {
            seglcd_connection_send(connection, protocol->refusal, strlen(protocol->refusal));
        }
        drop(connection);
    } else {
        uv_tcp_nodelay(&connection->tcp, 1);
        snprintf(name, sizeof name, "client %lu", ++listener->accepted);
        connection->state = protocol->open(listener->context, connection, name);
        seglcd_connection_hold(connection, false);
    }
}

static void note_address(seglcd_listener_t *listener)
{
    struct sockaddr_storage storage = {0};
    const struct sockaddr_in *v4 = (const struct sockaddr_in *)&storage;
    const struct sockaddr_in6 *v6 = (const struct sockaddr_in6 *)&storage;
    int size = sizeof storage;
    char host[64] = "";

    uv_tcp_getsockname(&listener->tcp, (struct sockaddr *)&storage, &size);
    if (storage.ss_family == AF_INET6) {
        uv_ip6_name(v6, host, sizeof host);
        snprintf(listener->address, sizeof listener->address, "[%s]:%d", host,
                 ntohs(v6->sin6_port));
    } else {
        uv_ip4_name(v4, host, sizeof host);
        snprintf(listener->address, sizeof listener->address, "%s:%d", host, ntohs(v4->sin_port));
    }
    listener->loopback = strncmp(host, "127.", 4) == 0 || strcmp(host, "::1") == 0;
}

seglcd_listener_t *seglcd_listener_open(uv_loop_t *loop, const char *address,
                                        const seglcd_protocol_t *protocol, void *context,
                                        seglcd_error_t *error)
{
    struct sockaddr_storage storage;

    if (!seglcd_address_resolve(address, &storage, error)) {
        seglcd_error_set(error, "%s: %s", protocol->option, error->text);
        return NULL;
    }
    seglcd_listener_t *listener = seglcd_alloc(1, sizeof *listener);
    listener->protocol = protocol;
    listener->context = context;
    listener->open_handles = 1;
    uv_tcp_init(loop, &listener->tcp);
    listener->tcp.data = listener;

    int status = uv_tcp_bind(&listener->tcp, (const struct sockaddr *)&storage, 0);
    status = status < 0 ? status : uv_listen((uv_stream_t *)&listener->tcp, BACKLOG, on_connection);
    if (status == 0) {
        note_address(listener);
        return listener;
    }
    seglcd_error_set(
        error,
        "cannot listen on %s: %s. %s another with %s 127.0.0.1:PORT; port 0 picks a free one",
        address, status == UV_EADDRINUSE ? "the port is in use" : uv_strerror(status),
        status == UV_EADDRINUSE ? "Close the program that has it (another seglcd?), or choose"
                                : "Choose",
        protocol->option);
    seglcd_listener_close(listener);
    return NULL;
}

const char *seglcd_listener_address(const seglcd_listener_t *listener)
{
    return listener->address;
}

bool seglcd_listener_is_loopback(const seglcd_listener_t *listener)
{
    return listener->loopback;
}

static void on_listener_closed(uv_handle_t *handle)
{
    release_handle(handle->data);
}

void seglcd_listener_close(seglcd_listener_t *listener)
{
    if (listener != NULL) {
        while (listener->oldest != NULL) {
            drop(listener->oldest);
        }
        uv_close((uv_handle_t *)&listener->tcp, on_listener_closed);
    }
}
