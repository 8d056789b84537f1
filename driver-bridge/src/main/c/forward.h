/* Runs a call in the workbench, and keeps its outcome where programs look for it. */
#ifndef FORWARD_H
#define FORWARD_H

#include "session.h"

/* Whatever the flavour's header declares is exported, and nothing else is. */
#pragma GCC visibility push(default)
#if defined FLAVOUR_NI4882
#include <ni4882.h>
#elif defined FLAVOUR_GPIB32
#include <ni488.h>
#elif defined FLAVOUR_LINUX_GPIB
#include <gpib/ib.h>
#endif
#pragma GCC visibility pop

/* As bridge.driver.Call has them. */
enum { MAX_TRANSFER = 256 << 20, MAX_ADDRESSES = 1024 };

struct call {
    const char *function; /* A constant of bridge.driver.Function. */
    int ud;
    int arity;
    int arguments[5];
    const void *data; /* What to send. */
    size_t length;
    const Addr4882_t *list;
    void *buffer; /* Where the result's data goes. */
    size_t room;
    bool ends_transfer; /* Whether the data is an asynchronous read's, and so goes where that wanted it. */
    int event_line;     /* For ibnotify. */
};

struct result {
    int status, error, count, value;
    size_t stored; /* How many bytes went into the buffer. */
};

/* CALL(IBLN, ud, NUMBERS(pad, sad)) runs a call. The fields of struct call that it does not name are empty. */
#define CALL(name, ...) forward(&(struct call){.function = #name, .ud = __VA_ARGS__})
#define NUMBERS(...) .arity = sizeof(int[]){__VA_ARGS__} / sizeof(int), .arguments = {__VA_ARGS__}
#define DATA(bytes, count) .data = (bytes), .length = (size_t)(count)

struct result forward(const struct call *call);

/* As forward, for a call that starts an asynchronous transfer. Its buffer is filled when a later call sees the end. */
struct result start_transfer(const struct call *call);

/* Makes an outcome this thread's and the process's last, and returns it. */
struct result publish(struct result result);

/* Fails a call that never reaches the workbench. */
struct result refuse(int error, int count);

/* The outcome of the last asynchronous transfer whose end this thread saw. */
struct result last_transfer(void);

/* Waits for the next event of a notification. False if there will be no more; EDVR if the workbench has gone. */
bool await_event(struct line *line, int ud, struct result *event);

/* Ends the callback that await_event began, whose calls have gone over the event line meanwhile. */
void finish_event(struct line *line, int next_mask);

/* The calls that take a name, which flavours export under different symbols. */
int find_by_name(const char *name);
int transfer_file(const char *function, int ud, const char *path);

#endif
