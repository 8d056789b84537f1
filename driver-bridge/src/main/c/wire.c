#include "wire.h"

#include <arpa/inet.h>
#include <errno.h>
#include <stdint.h>
#include <string.h>
#include <sys/socket.h>

static size_t min_size(size_t one, size_t other)
{
    return one < other ? one : other;
}

static void send_all(struct wire *wire, const unsigned char *bytes, size_t length)
{
    while (length > 0 && !wire->failure) {
        ssize_t sent = send(wire->socket, bytes, length, MSG_NOSIGNAL);
        if (sent >= 0) {
            bytes += sent;
            length -= (size_t)sent;
        } else if (errno != EINTR) {
            wire->failure = errno;
        }
    }
}

void flush(struct wire *wire)
{
    send_all(wire, wire->out, wire->unsent);
    wire->unsent = 0;
}

static void put(struct wire *wire, const void *bytes, size_t length)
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
    uint32_t ordered = htonl((uint32_t)number);
    put(wire, &ordered, sizeof ordered);
}

void put_bytes(struct wire *wire, const void *bytes, size_t length)
{
    put_number(wire, (int)length);
    put(wire, bytes, length);
}

void put_text(struct wire *wire, const char *text)
{
    put_bytes(wire, text, strlen(text));
}

/* Returns the number of bytes received, which is 0 after a failure or a signal. */
static size_t receive(struct wire *wire, void *buffer, size_t room)
{
    ssize_t length = recv(wire->socket, buffer, room, 0);
    if (length == 0)
        wire->failure = ECONNRESET;
    else if (length < 0 && errno != EINTR)
        wire->failure = errno;
    return length < 0 ? 0 : (size_t)length;
}

bool await_input(struct wire *wire)
{
    if (wire->taken == wire->received && !wire->failure) {
        wire->taken = 0;
        wire->received = receive(wire, wire->in, sizeof wire->in);
    }
    return wire->taken < wire->received || wire->failure;
}

/* Reads exactly this many bytes, and discards them if buffer is NULL. */
static void get(struct wire *wire, unsigned char *buffer, size_t length)
{
    size_t done = 0;
    while (done < length && !wire->failure) {
        if (buffer && wire->taken == wire->received && length - done > sizeof wire->in) {
            done += receive(wire, buffer + done, length - done);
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
    uint32_t ordered = 0;
    get(wire, (unsigned char *)&ordered, sizeof ordered);
    return wire->failure ? 0 : (int)ntohl(ordered);
}

size_t get_bytes(struct wire *wire, size_t length, void *buffer, size_t room)
{
    size_t stored = min_size(length, room);
    get(wire, buffer, stored);
    get(wire, NULL, length - stored);
    return stored;
}
