#include "forward.h"

#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <unistd.h>

/* By this the workbench knows not to load the library as a driver. */
__attribute__((visibility("default"))) void gpib_workbench_stand_in(void) {}

volatile gpib_status_t ibsta, iberr, ibcnt;
volatile gpib_total_t ibcntl;

static _Thread_local struct result last, last_asynchronous;
static _Thread_local struct line *callback_line;

/* An asynchronous transfer that has not been seen to end. */
struct transfer {
    int ud;
    void *buffer;
    size_t room;
    bool reported;
    struct transfer *next;
};

static pthread_mutex_t transfers_lock = PTHREAD_MUTEX_INITIALIZER;
static struct transfer *transfers;

gpib_status_t ThreadIbsta(void) { return (gpib_status_t)last.status; }
gpib_status_t ThreadIberr(void) { return (gpib_status_t)last.error; }
gpib_status_t ThreadIbcnt(void) { return (gpib_status_t)last.count; }

struct result last_transfer(void)
{
    return last_asynchronous;
}

struct result publish(struct result result)
{
#ifdef FLAVOUR_LINUX_GPIB
    if (result.status & ERR && result.error == EHDL)
        result.error = EARG; /* It has no EHDL. */
#endif
    last = result;
    ibsta = ThreadIbsta();
    iberr = ThreadIberr();
    ibcnt = ThreadIbcnt();
    ibcntl = ThreadIbcnt();
    return result;
}

static struct result failure(int error, int count)
{
    return (struct result){.status = ERR | CMPL, .error = error, .count = count, .value = -1};
}

struct result refuse(int error, int count)
{
    return publish(failure(error, count));
}

/* The link to a handle's transfer, or else the null one at the end. The caller holds the lock. */
static struct transfer **find_transfer(int ud)
{
    struct transfer **link = &transfers;
    while (*link && (*link)->ud != ud)
        link = &(*link)->next;
    return link;
}

/*
 * Gives the transfer whose end a wait, a stop or an event has brought, or else one with no buffer. A failure without
 * data may be the wait's own, so after one the buffer is kept in case data is still to come.
 */
static struct transfer end_transfer(int ud, struct result result, bool has_data)
{
    struct transfer ended = {0};
    pthread_mutex_lock(&transfers_lock);
    struct transfer **link = find_transfer(ud), *transfer = *link;
    if (transfer && (has_data || result.status & CMPL)) {
        ended = *transfer;
        if (has_data || !transfer->reported)
            last_asynchronous = result;
        transfer->reported = true;
        if (has_data || !(result.status & ERR)) {
            *link = transfer->next;
            free(transfer);
        }
    }
    pthread_mutex_unlock(&transfers_lock);
    return ended;
}

/* With no call, any data is that of the handle's asynchronous transfer. */
static struct result get_result(struct wire *wire, int ud, const struct call *call)
{
    struct result result = {0};
    result.status = get_number(wire);
    result.error = get_number(wire);
    result.count = get_number(wire);
    result.value = get_number(wire);
    size_t length = (size_t)get_number(wire);
    if (call) {
        result.stored = get_bytes(wire, length, call->buffer, call->room);
    } else {
        struct transfer ended = end_transfer(ud, result, length > 0);
        result.stored = get_bytes(wire, length, ended.buffer, ended.room);
    }
    get_bytes(wire, (size_t)get_number(wire), NULL, 0); /* The detail. A notice has shown it if the user needs it. */
    return wire->failure ? failure(EDVR, wire->failure) : result;
}

static int count_addresses(const Addr4882_t *list)
{
    int count = 0;
    while (list && count <= MAX_ADDRESSES && list[count] != NOADDR)
        count++;
    return count;
}

static void put_call(struct line *line, const struct call *call)
{
    struct wire *wire = &line->wire;
    line->requests++;
    put_text(wire, "CALL");
    put_number(wire, (int)syscall(SYS_gettid));
    put_number(wire, call->event_line);
    put_text(wire, call->function);
    put_number(wire, handle_for_workbench(call->ud));
    for (int i = 0; i < call->arity; i++)
        put_number(wire, call->arguments[i]);
    put_bytes(wire, call->data, call->length);
    int addresses = count_addresses(call->list);
    put_number(wire, addresses);
    for (int i = 0; i < addresses; i++)
        put_number(wire, (unsigned short)call->list[i]);
    flush(wire);
}

static struct result exchange(struct line *line, const struct call *call)
{
    put_call(line, call);
    while (!await_input(&line->wire)) {
#ifdef FLAVOUR_LINUX_GPIB
        cancel_request(line); /* There a signal ends a blocked call. */
#endif
    }
    receive_notices(&line->wire);
    return get_result(&line->wire, call->ud, call->ends_transfer ? NULL : call);
}

struct result forward(const struct call *call)
{
    if (call->length > MAX_TRANSFER || (call->length && !call->data) || (call->room && !call->buffer)
        || count_addresses(call->list) > MAX_ADDRESSES)
        return refuse(EARG, 0);

    /* A thread that was cancelled in mid-exchange would leave a lock held, or a reply unread. */
    int cancel_state;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancel_state);
    call_started();
    struct line *line = callback_line ? callback_line : take_call_line();
    struct result result = line ? exchange(line, call) : failure(EDVR, errno);
    if (line && line != callback_line)
        give_back(line);
    call_ended();
    pthread_setcancelstate(cancel_state, NULL);
    return publish(result);
}

struct result start_transfer(const struct call *call)
{
    struct transfer *transfer = malloc(sizeof *transfer);
    if (!transfer)
        return refuse(EDVR, ENOMEM);
    /* Another thread can hear of the end before this one hears of the start, and then has to wait for the buffer. */
    pthread_mutex_lock(&transfers_lock);
    struct result result = forward(call);
    if (result.status & ERR) {
        free(transfer);
    } else {
        struct transfer **link = find_transfer(call->ud), *former = *link;
        *transfer = (struct transfer){call->ud, call->buffer, call->room, false, former ? former->next : NULL};
        *link = transfer;
        free(former);
    }
    pthread_mutex_unlock(&transfers_lock);
    return result;
}

bool await_event(struct line *line, int ud, struct result *event)
{
    bool goodbye = !get_number(&line->wire) && !line->wire.failure;
    if (goodbye)
        return false;
    *event = publish(get_result(&line->wire, ud, NULL));
    callback_line = line;
    return true;
}

void finish_event(struct line *line, int next_mask)
{
    callback_line = NULL;
    line->requests++;
    put_text(&line->wire, "RETURN");
    put_number(&line->wire, next_mask);
    flush(&line->wire);
}

static void in_child(void)
{
    transfers_lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    transfers = NULL;
    callback_line = NULL;
}

__attribute__((constructor)) static void watch_for_forks(void)
{
    pthread_atfork(NULL, NULL, in_child);
}
