/* The encoding of messages: a number is 32 bits and big-endian, and a byte string is preceded by its length. */
#ifndef WIRE_H
#define WIRE_H

#include "system.h"

/* After a failure, writing does nothing and reading gives zeros, so one check at the end of an exchange is enough. */
struct wire {
    socket_t socket;
    int failure; /* An errno, or 0. */
    size_t unsent, taken, received;
    size_t peeked; /* How many of the received bytes are still in the socket too. */
    unsigned char out[4096], in[4096];
};

/* Writes bytes with no length before them. */
void put_raw(struct wire *wire, const void *bytes, size_t length);

void put_number(struct wire *wire, int number);
void put_bytes(struct wire *wire, const void *bytes, size_t length);
void put_text(struct wire *wire, const char *text);
void flush(struct wire *wire);

/* Waits for input. Returns false if a signal handler interrupted the wait. */
bool await_input(struct wire *wire);

int get_number(struct wire *wire);

/* Reads length bytes, stores as many as fit in the buffer, and returns the number stored. */
size_t get_bytes(struct wire *wire, size_t length, void *buffer, size_t room);

#endif
