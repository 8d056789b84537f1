#include "wire.h"

#include <errno.h>
#include <string.h>

static size_t min_size(size_t one, size_t other)
{
    return one < other ? one : other;
}

static void send_all(struct wire *wire, const unsigned char *bytes, size_t length)
{
    while (length > 0 && !wire->failure) {
        ptrdiff_t sent = send_to_socket(wire->socket, bytes, length);
        if (sent >= 0) {
            bytes += sent;
            length -= (size_t)sent;
        } else if (sent != -EINTR) {
            wire->failure = (int)-sent;
        }
    }
}

/* Records how a receive has ended, and returns its number of bytes, which is 0 after a failure or a signal. */
static size_t check_received(struct wire *wire, ptrdiff_t length)
{
    if (length == 0)
        wire->failure = ECONNRESET;
    else if (length < 0 && length != -EINTR)
        wire->failure = (int)-length;
    return length < 0 ? 0 : (size_t)length;
}

/* Removes the bytes that await_input has left in the socket. They overwrite their own copies in the buffer. */
static void remove_peeked(struct wire *wire)
{
    while (wire->peeked > 0 && !wire->failure) {
        unsigned char *copy = wire->in + wire->received - wire->peeked;
        wire->peeked -= check_received(wire, receive_from_socket(wire->socket, copy, wire->peeked));
    }
}

void flush(struct wire *wire)
{
    send_all(wire, wire->out, wire->unsent);
    wire->unsent = 0;
    remove_peeked(wire);
}

void put_raw(struct wire *wire, const void *bytes, size_t length)
{
    if (length > sizeof wire->out - wire->unsent) {
        flush(wire);
        send_all(wire, bytes, length);
    } else if (length > 0) {
        memcpy(wire->out + wire->unsent, bytes, length);
        wire->unsent += length;
    }
}

void put_number(struct wire *wire, int number)
{
    uint32_t bits = (uint32_t)number;
    unsigned char bytes[] = {(uint8_t)(bits >> 24), (uint8_t)(bits >> 16), (uint8_t)(bits >> 8), (uint8_t)bits};
    put_raw(wire, bytes, sizeof bytes);
}

void put_bytes(struct wire *wire, const void *bytes, size_t length)
{
    put_number(wire, (int)length);
    put_raw(wire, bytes, length);
}

void put_text(struct wire *wire, const char *text)
{
    put_bytes(wire, text, strlen(text));
}

/*
 * Taking a reply out of a Unix domain socket wakes the workbench's thread, which finds no request and sleeps again. So the
 * reply is only peeked at, and is removed after the next request has been sent, when that thread is awake anyway.
 */
bool await_input(struct wire *wire)
{
    if (wire->taken < wire->received)
        return true;
    remove_peeked(wire);
    if (!wire->failure) {
        bool left;
        wire->taken = 0;
        wire->received = check_received(wire, peek_at_socket(wire->socket, wire->in, sizeof wire->in, &left));
        wire->peeked = left ? wire->received : 0;
    }
    return wire->received > 0 || wire->failure;
}

/* Receives straight into the caller's buffer. */
static size_t receive_directly(struct wire *wire, void *buffer, size_t room)
{
    remove_peeked(wire);
    return wire->failure ? 0 : check_received(wire, receive_from_socket(wire->socket, buffer, room));
}

/* Reads exactly this many bytes, and discards them if buffer is NULL. */
static void get(struct wire *wire, unsigned char *buffer, size_t length)
{
    size_t done = 0;
    while (done < length && !wire->failure) {
        if (buffer && wire->taken == wire->received && length - done > sizeof wire->in) {
            done += receive_directly(wire, buffer + done, length - done);
        } else if (await_input(wire)) {
            size_t piece = min_size(length - done, wire->received - wire->taken);
            if (buffer)
                memcpy(buffer + done, wire->in + wire->taken, piece);
            wire->taken += piece;
            done += piece;
        }
    }
}

int get_number(struct wire *wire)
{
    unsigned char bytes[4] = {0};
    get(wire, bytes, sizeof bytes);
    return wire->failure ? 0 : (int)((uint32_t)bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3]);
}

size_t get_bytes(struct wire *wire, size_t length, void *buffer, size_t room)
{
    size_t stored = min_size(length, room);
    get(wire, buffer, stored);
    get(wire, NULL, length - stored);
    return stored;
}
