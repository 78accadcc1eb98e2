#include "server/pigpio_request.h"

#include "base/memory.h"

/* The names are pigpio's own. */
enum {
    BR1 = 10,
    NC = 21,
    I2CO = 54,
    I2CC,
    I2CRD,
    I2CWD,
    I2CWQ,
    I2CRS,
    I2CWS,
    I2CRB,
    I2CWB,
    I2CRW,
    I2CWW,
    I2CRK,
    I2CWK,
    I2CRI,
    I2CWI,
    I2CPC,
    I2CPK,
    BI2CC = 89,
    BI2CO,
    BI2CZ,
    I2CZ,
    NOIB = 99,
};

enum {
    BAD_USER_GPIO = -2,
    NO_HANDLE = -24,
    BAD_HANDLE = -25,
    BAD_I2C_ADDR = -75,
    BAD_FLAGS = -77,
    BAD_PARAM = -81,
    I2C_WRITE_FAILED = -82,
    I2C_READ_FAILED = -83,
    UNKNOWN_COMMAND = -88,
    BAD_POINTER = -90,
    MSG_TOOBIG = -103,
    BAD_I2C_SEG = -106,
    NOT_I2C_GPIO = -108,
    BAD_I2C_WLEN = -109,
    BAD_I2C_RLEN = -110,
    BAD_I2C_CMD = -111,
    BAD_I2C_BAUD = -112,
};

/* In a hardware zip, 2 and 3 switch the combined flag, which today's kernels do not have. */
enum { ZIP_END, ZIP_ESCAPE, ZIP_START, ZIP_STOP, ZIP_ADDRESS, ZIP_FLAGS, ZIP_READ, ZIP_WRITE };

enum { MAX_BLOCK_BYTES = 32, MAX_GPIO = 31 };

typedef struct {
    const uint8_t *at;
    size_t left;
} extension_t;

static uint32_t little_endian(const uint8_t *bytes, size_t length)
{
    uint32_t value = 0;
    for (size_t i = 0; i < length && i < 4; i++) {
        value |= (uint32_t)bytes[i] << (8 * i);
    }
    return value;
}

static void add(seglcd_pigpio_plan_t *plan, unsigned step)
{
    plan->steps = seglcd_grow(plan->steps, &plan->capacity, plan->count + 1, sizeof *plan->steps);
    plan->steps[plan->count++] = (uint16_t)step;
}

static void add_bytes(seglcd_pigpio_plan_t *plan, const uint8_t *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        add(plan, bytes[i]);
    }
}

/* The chips are write-only, so a read gets as far as its address. */
static int32_t add_read(seglcd_pigpio_plan_t *plan, unsigned addr7, int32_t failure)
{
    add(plan, SEGLCD_PIGPIO_UNCHECKED | (uint8_t)(addr7 << 1 | 1));
    add(plan, SEGLCD_PIGPIO_STOP);
    return failure;
}

/* --- Transfers on a handle --- */

typedef enum { NOTHING, BYTE, WORD, COUNTED_BLOCK, BLOCK, BYTES } payload_t;

typedef struct {
    payload_t payload;
    bool sends_p2; /* as the register, or as the only byte */
    bool reads;
} shape_t;

static const shape_t shapes[] = {
    [I2CRD] = {NOTHING, false, true},       [I2CWD] = {BYTES, false, false},
    [I2CWQ] = {NOTHING, false, false},      [I2CRS] = {NOTHING, false, true},
    [I2CWS] = {NOTHING, true, false},       [I2CRB] = {NOTHING, true, true},
    [I2CWB] = {BYTE, true, false},          [I2CRW] = {NOTHING, true, true},
    [I2CWW] = {WORD, true, false},          [I2CRK] = {NOTHING, true, true},
    [I2CWK] = {COUNTED_BLOCK, true, false}, [I2CRI] = {NOTHING, true, true},
    [I2CWI] = {BLOCK, true, false},         [I2CPC] = {WORD, true, true},
    [I2CPK] = {COUNTED_BLOCK, true, true},
};

static bool is_in_range(const seglcd_pigpio_plan_t *plan, const shape_t *shape, extension_t data)
{
    const uint32_t value = little_endian(data.at, data.left);
    if ((shape->sends_p2 && plan->p2 > 0xFF) || (plan->command == I2CWQ && plan->p2 > 1) ||
        (plan->command == I2CRD && (plan->p2 < 1 || plan->p2 > SEGLCD_PIGPIO_MAX_EXTENSION)) ||
        (plan->command == I2CRI && (value < 1 || value > MAX_BLOCK_BYTES))) {
        return false;
    }
    switch (shape->payload) {
    case NOTHING:
        return true;
    case BYTE:
        return data.left >= 1 && value <= 0xFF;
    case WORD:
        return data.left >= 2 && value <= 0xFFFF;
    default:
        return data.left >= 1 && (shape->payload == BYTES || data.left <= MAX_BLOCK_BYTES);
    }
}

static int32_t plan_transfer(seglcd_pigpio_plan_t *plan, unsigned addr7, extension_t data)
{
    const shape_t *shape = &shapes[plan->command];
    const bool reads = shape->reads || (plan->command == I2CWQ && plan->p2 == 1);
    if (!is_in_range(plan, shape, data)) {
        return BAD_PARAM;
    }
    plan->failure = shape->reads ? I2C_READ_FAILED : I2C_WRITE_FAILED;
    if (shape->sends_p2 || !reads) {
        add(plan, SEGLCD_PIGPIO_START);
        add(plan, addr7 << 1);
    }
    if (shape->sends_p2) {
        add(plan, plan->p2);
    }
    if (shape->payload == COUNTED_BLOCK) {
        add(plan, (unsigned)data.left);
    }
    /* The first three kinds of payload are numbered by their length. */
    add_bytes(plan, data.at, shape->payload <= WORD ? (size_t)shape->payload : data.left);
    add(plan, reads ? SEGLCD_PIGPIO_START : SEGLCD_PIGPIO_STOP);
    return reads ? add_read(plan, addr7, plan->failure) : 0;
}

/* --- Zips: small programs of transfers --- */

typedef struct {
    extension_t data;
    bool bit_banged; /* START and STOP are the program's to send */
    bool escaped;
    unsigned addr7;
} zip_t;

/* -1 past the end. */
static int take_number(extension_t *data, size_t length)
{
    if (data->left < length) {
        return -1;
    }
    data->at += length;
    data->left -= length;
    return (int)little_endian(data->at - length, length);
}

static int32_t zip_message(seglcd_pigpio_plan_t *plan, zip_t *zip, bool reads, int length)
{
    if (length < 0 || (!reads && (size_t)length > zip->data.left)) {
        return reads ? BAD_I2C_RLEN : BAD_I2C_WLEN;
    }
    if (!zip->bit_banged) {
        add(plan, SEGLCD_PIGPIO_START);
    }
    if (reads) {
        return add_read(plan, zip->addr7, zip->bit_banged ? I2C_READ_FAILED : BAD_I2C_SEG);
    }
    add(plan, (uint8_t)(zip->addr7 << 1));
    add_bytes(plan, zip->data.at, (size_t)length);
    zip->data.at += length;
    zip->data.left -= (size_t)length;
    return 0;
}

static int32_t zip_step(seglcd_pigpio_plan_t *plan, zip_t *zip, int code)
{
    const size_t width = zip->escaped || code == ZIP_FLAGS ? 2 : 1;
    const int number = code >= ZIP_ADDRESS ? take_number(&zip->data, width) : 0;
    zip->escaped = code == ZIP_ESCAPE;
    if (code == ZIP_READ || code == ZIP_WRITE) {
        return zip_message(plan, zip, code == ZIP_READ, number);
    }
    if (code == ZIP_ADDRESS) {
        zip->addr7 = (unsigned)number & 0x7F;
    } else if (code == ZIP_START && zip->bit_banged) {
        add(plan, SEGLCD_PIGPIO_START);
    } else if (code == ZIP_STOP || code == ZIP_START) {
        if (plan->count > 0 || zip->bit_banged) {
            add(plan, SEGLCD_PIGPIO_STOP);
        }
    }
    return code > ZIP_WRITE || number < 0 ? BAD_I2C_CMD : 0;
}

static int32_t plan_zip(seglcd_pigpio_plan_t *plan, zip_t zip)
{
    int32_t result = zip.data.left > 0 ? 0 : BAD_POINTER;
    plan->failure = zip.bit_banged ? I2C_WRITE_FAILED : BAD_I2C_SEG;
    for (int code = 0; result == 0 && (code = take_number(&zip.data, 1)) > ZIP_END;) {
        result = zip_step(plan, &zip, code);
    }
    if (result < 0 && result != I2C_READ_FAILED && result != BAD_I2C_SEG) {
        plan->count = 0; /* A faulty program sends nothing. */
    }
    if (!zip.bit_banged && plan->count > 0 && plan->steps[plan->count - 1] != SEGLCD_PIGPIO_STOP) {
        add(plan, SEGLCD_PIGPIO_STOP);
    }
    return result;
}

/* --- Requests --- */

/* Every bus number leads to the panel. */
static int32_t open_handle(seglcd_pigpio_daemon_t *daemon, const void *client, uint32_t addr7,
                           uint32_t flags)
{
    if (addr7 > 0x7F || flags != 0) {
        return addr7 > 0x7F ? BAD_I2C_ADDR : BAD_FLAGS;
    }
    int32_t found = NO_HANDLE;
    for (int32_t i = 0; i < SEGLCD_PIGPIO_HANDLES; i++) {
        if (!daemon->handles[i].open) {
            found = i;
            break;
        }
        found = daemon->handles[i].client == NULL ? i : found;
    }
    if (found >= 0) {
        daemon->handles[found].open = true;
        daemon->handles[found].addr7 = (uint8_t)addr7;
        daemon->handles[found].client = client;
    }
    return found;
}

static int32_t plan_on_handle(seglcd_pigpio_daemon_t *daemon, seglcd_pigpio_plan_t *plan,
                              extension_t data)
{
    if (plan->p1 >= SEGLCD_PIGPIO_HANDLES || !daemon->handles[plan->p1].open) {
        return BAD_HANDLE;
    }
    const unsigned addr7 = daemon->handles[plan->p1].addr7;
    if (plan->command == I2CC) {
        daemon->handles[plan->p1].open = false;
        return 0;
    }
    return plan->command == I2CZ ? plan_zip(plan, (zip_t){.data = data, .addr7 = addr7})
                                 : plan_transfer(plan, addr7, data);
}

static int32_t plan_bit_banged(seglcd_pigpio_daemon_t *daemon, seglcd_pigpio_plan_t *plan,
                               extension_t data)
{
    const uint32_t baud = little_endian(data.at, data.left);
    if (plan->p1 > MAX_GPIO || (plan->command == BI2CO && plan->p2 > MAX_GPIO)) {
        return BAD_USER_GPIO;
    }
    if (plan->command == BI2CO ? baud < 50 || baud > 500000 : !daemon->bit_banged[plan->p1]) {
        return plan->command == BI2CO ? BAD_I2C_BAUD : NOT_I2C_GPIO;
    }
    daemon->bit_banged[plan->p1] = plan->command != BI2CC;
    return plan->command == BI2CZ ? plan_zip(plan, (zip_t){.data = data, .bit_banged = true}) : 0;
}

static int32_t plan_request(seglcd_pigpio_daemon_t *daemon, const void *client,
                            seglcd_pigpio_plan_t *plan, extension_t data)
{
    const uint32_t command = plan->command;
    if (command == I2CO) {
        return open_handle(daemon, client, plan->p2, little_endian(data.at, data.left));
    }
    if ((command >= I2CC && command <= I2CPK) || command == I2CZ) {
        return plan_on_handle(daemon, plan, data);
    }
    if (command >= BI2CC && command <= BI2CZ) {
        return plan_bit_banged(daemon, plan, data);
    }
    /* Every client opens a stream of GPIO changes with these. None ever comes. */
    return command == BR1 || command == NOIB || command == NC ? 0 : UNKNOWN_COMMAND;
}

size_t seglcd_pigpio_decode(seglcd_pigpio_daemon_t *daemon, const void *client,
                            const uint8_t *bytes, size_t length, seglcd_pigpio_plan_t *plan)
{
    if (length < SEGLCD_PIGPIO_HEADER_BYTES) {
        return 0;
    }
    const extension_t data = {bytes + SEGLCD_PIGPIO_HEADER_BYTES, little_endian(bytes + 12, 4)};
    const bool too_big = data.left > SEGLCD_PIGPIO_MAX_EXTENSION;
    if (!too_big && length - SEGLCD_PIGPIO_HEADER_BYTES < data.left) {
        return 0;
    }
    plan->command = little_endian(bytes, 4);
    plan->p1 = little_endian(bytes + 4, 4);
    plan->p2 = little_endian(bytes + 8, 4);
    plan->count = 0;
    plan->fatal = too_big;
    plan->result = too_big ? MSG_TOOBIG : plan_request(daemon, client, plan, data);
    return too_big ? length : SEGLCD_PIGPIO_HEADER_BYTES + data.left;
}

void seglcd_pigpio_encode(const seglcd_pigpio_plan_t *plan,
                          uint8_t reply[SEGLCD_PIGPIO_HEADER_BYTES])
{
    const uint32_t words[] = {plan->command, plan->p1, plan->p2, (uint32_t)plan->result};
    for (size_t i = 0; i < SEGLCD_PIGPIO_HEADER_BYTES; i++) {
        reply[i] = (uint8_t)(words[i / 4] >> (8 * (i % 4)));
    }
}

void seglcd_pigpio_forget(seglcd_pigpio_daemon_t *daemon, const void *client)
{
    for (size_t i = 0; i < SEGLCD_PIGPIO_HANDLES; i++) {
        if (daemon->handles[i].client == client) {
            daemon->handles[i].client = NULL;
        }
    }
}
