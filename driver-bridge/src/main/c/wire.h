/* The wire form, as bridge.host.Wire has it: a number is 32 bits, high byte first, and bytes follow their length. */
#ifndef WIRE_H
#define WIRE_H

#include <stdbool.h>
#include <stddef.h>

/* After a failure, writing does nothing and reading gives zeros, so one check at the end of an exchange is enough. */
struct wire {
    int socket;
    int failure; /* An errno, or 0. */
    size_t unsent, taken, received;
    unsigned char out[4096], in[4096];
};

void put_number(struct wire *wire, int number);
void put_bytes(struct wire *wire, const void *bytes, size_t length);
void put_text(struct wire *wire, const char *text);
void flush(struct wire *wire);

/* Waits for input. False if a signal's handler has interrupted that. */
bool await_input(struct wire *wire);

int get_number(struct wire *wire);

/* Reads a length that get_number has given, stores as much as there is room for, and returns how much that is. */
size_t get_bytes(struct wire *wire, size_t length, void *buffer, size_t room);

#endif
