/* What ni4882.h and ni488.h have and linux-gpib lacks. */
#include <errno.h>
#include <limits.h>
#include <pthread.h>
#include <stdlib.h>

#include "forward.h"

struct notification {
    struct line *line;
    int ud;
    GpibNotifyCallback_t callback;
    void *own;
};

int ibfindA(const char *name) { return find_by_name(name); }
gpib_status_t ibrdfA(int ud, const char *path) { return (gpib_status_t)transfer_file("IBRDF", ud, path); }
gpib_status_t ibwrtfA(int ud, const char *path) { return (gpib_status_t)transfer_file("IBWRTF", ud, path); }

gpib_status_t ibexpert(int ud, int option, void *input, void *output)
{
    (void)ud, (void)option, (void)input, (void)output;
    return (gpib_status_t)refuse(ECAP, 0).status;
}

gpib_status_t iblck(int ud, int lock, unsigned int wait_ms, void *reserved)
{
    (void)reserved;
    return (gpib_status_t)CALL(IBLCK, ud, NUMBERS(lock, wait_ms > INT_MAX ? INT_MAX : (int)wait_ms)).status;
}

static void *call_back(void *argument)
{
    struct notification *notification = argument;
    struct line *line = notification->line;
    struct result event;
    while (await_event(line, notification->ud, &event)) {
        bool last = line->wire.failure;
        int next_mask = notification->callback(
            notification->ud, ThreadIbsta(), ThreadIberr(), ThreadIbcnt(), notification->own);
        finish_event(line, next_mask);
        if (last || next_mask == 0)
            break;
    }
    close_line(line);
    free(notification);
    return NULL;
}

/* Returns an errno, or 0. The program's signals are left to its own threads. */
static int start_thread(struct notification wanted)
{
    struct notification *notification = malloc(sizeof *notification);
    if (!notification)
        return ENOMEM;
    *notification = wanted;
    int failure = start_detached(call_back, notification);
    if (failure)
        free(notification);
    return failure;
}

gpib_status_t ibnotify(int ud, int mask, GpibNotifyCallback_t callback, void *own)
{
    int event_line = 0;
    if (mask != 0 && callback) {
        struct line *line = open_event_line();
        if (!line)
            return (gpib_status_t)refuse(EDVR, errno).status;
        event_line = line->number;
        int failure = start_thread((struct notification){line, ud, callback, own});
        if (failure) {
            close_line(line);
            return (gpib_status_t)refuse(EDVR, failure).status;
        }
    }
    return (gpib_status_t)CALL(IBNOTIFY, ud, NUMBERS(mask), .event_line = event_line).status;
}
