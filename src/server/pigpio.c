/* A connection that speaks pigpio's protocol. Each step of a request becomes a line for the hub,
 * one at a time, because a NACK ends the transfer. */
#include "base/memory.h"
#include "server/hub.h"
#include "server/pigpio_request.h"
#include "server/ports.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    seglcd_connection_t *connection;
    seglcd_peer_t *peer;
    seglcd_buffer_t input;
    size_t taken; /* of the input */
    seglcd_pigpio_plan_t plan;
    size_t step;
    bool planned; /* a request has not had its reply */
    bool waiting; /* for the hub's reply to the step */
    bool ended, done;
} client_t;

/* A program has one pigpio port, as a Raspberry Pi has one daemon. */
static seglcd_pigpio_daemon_t the_daemon;

static void send_step(client_t *client)
{
    const unsigned step = client->plan.steps[client->step];
    char line[4];
    if (step == SEGLCD_PIGPIO_START || step == SEGLCD_PIGPIO_STOP) {
        snprintf(line, sizeof line, "%c\n", step == SEGLCD_PIGPIO_START ? 'S' : 'P');
    } else {
        snprintf(line, sizeof line, "%02X\n", step & 0xFF);
    }
    client->waiting = true;
    seglcd_peer_feed(client->peer, line, strlen(line));
}

static void send_result(client_t *client)
{
    uint8_t reply[SEGLCD_PIGPIO_HEADER_BYTES];
    seglcd_pigpio_encode(&client->plan, reply);
    client->planned = false;
    seglcd_connection_send(client->connection, reply, sizeof reply);
}

static bool take_request(client_t *client)
{
    const uint8_t *rest = (const uint8_t *)seglcd_buffer_text(&client->input) + client->taken;
    const size_t length = seglcd_pigpio_decode(&the_daemon, client, rest,
                                               client->input.length - client->taken, &client->plan);
    client->taken += length;
    client->step = 0;
    client->planned = length > 0;
    return client->planned;
}

/* Does one thing. False when it has to wait for the hub or the client. */
static bool advance(client_t *client)
{
    if (client->waiting || client->done) {
        return false;
    }
    if (client->planned) {
        (client->step < client->plan.count ? send_step : send_result)(client);
        return true;
    }
    if (seglcd_connection_is_congested(client->connection)) {
        return false;
    }
    if (!client->plan.fatal && take_request(client)) {
        return true;
    }
    client->done = client->ended || client->plan.fatal;
    if (client->done) {
        seglcd_connection_close(client->connection);
    }
    return false;
}

/* The hub's reply calls this again, so a long transfer runs inside the hub, which takes turns. */
static void work(void *state)
{
    client_t *client = state;
    while (advance(client)) {
    }
    if (!client->done) {
        const size_t backlog = client->input.length - client->taken;
        seglcd_connection_hold(client->connection, backlog > 2 * SEGLCD_PIGPIO_MAX_EXTENSION);
    }
}

static void on_reply(void *context, seglcd_outcome_t outcome, const seglcd_reply_t *reply)
{
    client_t *client = context;
    seglcd_pigpio_plan_t *plan = &client->plan;
    const bool acknowledged =
        outcome == SEGLCD_OK && strcmp(seglcd_buffer_text(&reply->text), "ok A") == 0;
    if (plan->steps[client->step] <= 0xFF && !acknowledged) {
        plan->result = plan->failure;
        plan->steps[client->step] = SEGLCD_PIGPIO_STOP;
        plan->count = client->step + 1;
    } else {
        client->step++;
    }
    client->waiting = false;
    work(client);
}

static void *on_open(void *hub, seglcd_connection_t *connection, const char *name)
{
    static const seglcd_peer_kind_t kind = {.remote = true, .reply = on_reply};
    client_t *client = seglcd_alloc(1, sizeof *client);
    client->connection = connection;
    client->peer = seglcd_hub_join(hub, name, &kind, client);
    return client;
}

static void on_receive(void *state, const char *bytes, size_t length)
{
    client_t *client = state;
    if (client->taken > 0) {
        seglcd_buffer_drop_front(&client->input, client->taken);
        client->taken = 0;
    }
    seglcd_buffer_append(&client->input, bytes, length);
    work(client);
}

static void on_end(void *state)
{
    client_t *client = state;
    client->ended = true;
    work(client);
}

static void on_closed(void *state)
{
    client_t *client = state;
    seglcd_pigpio_forget(&the_daemon, client);
    seglcd_peer_leave(client->peer);
    seglcd_buffer_free(&client->input);
    free(client->plan.steps);
    free(client);
}

const seglcd_protocol_t seglcd_pigpio_protocol = {
    .option = "--pigpio",
    .open = on_open,
    .receive = on_receive,
    .end = on_end,
    .drained = work,
    .closed = on_closed,
};
