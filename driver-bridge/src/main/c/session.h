/* This process's connections to the workbench. bridge.relay.Protocol describes what passes over them. */
#ifndef SESSION_H
#define SESSION_H

#include "wire.h"

struct line {
    struct wire wire;
    int number;   /* As the workbench knows it. */
    int requests; /* How many it has carried. */
    bool busy;
    struct line *next;
};

/* Each gives a line that is the caller's alone, or else NULL and errno. */
struct line *take_call_line(void);
struct line *open_event_line(void);

/* While a call is running, the session ends if the workbench stops responding, as it does when it is suspended. */
void call_started(void);
void call_ended(void);

/* Starts a detached thread that takes none of the program's signals. Returns 0 or an errno. */
int start_detached(void *(*work)(void *), void *argument);

/* Lets other calls have a line. If it has failed, the session ends for good. */
void give_back(struct line *line);

void close_line(struct line *line);

/* Asks the workbench to stop the request that is running on a line. */
void cancel_request(const struct line *line);

/* Reads the explanations that precede a result, and prints them on standard error now or when the program exits. */
void receive_notices(struct wire *wire);

/*
 * A child of fork has its own driver, which numbers descriptors from the start again. These two translate, so that
 * one which the child has inherited never names another device.
 */
int handle_for_workbench(int ud);
int handle_for_program(int handle);

#endif
