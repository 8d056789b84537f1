#include "session.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/un.h>
#include <unistd.h>

enum { PROTOCOL_VERSION = 2, FIRST_DESCRIPTOR = 100 };

#ifdef FLAVOUR_LINUX_GPIB
#define PROCESS_ROLE "LINUX_GPIB_PROCESS"
#else
#define PROCESS_ROLE "PROCESS"
#endif

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct line *lines;
static struct line *lifeline; /* The workbench cleans up when this closes, as it does when the process ends. */
static int lost;              /* The errno that ended the session, or 0. */
static bool complained;
static char *_Atomic notice_at_exit;
static int next_descriptor = FIRST_DESCRIPTOR;
static int inherited; /* How many descriptors this process's ancestors had opened. */

/* A running workbench answers a greeting within MAX_SILENCE seconds. PROBE is a greeting that asks for nothing else. */
enum { MAX_SILENCE = 4, PROBE = 0 };
static int calls_running;
static bool monitoring;

/* A program would otherwise show nothing but EDVR. */
static void complain(const char *what)
{
    if (!complained)
        fprintf(stderr, "GPIB Workbench: %s GPIB calls fail with EDVR.\n", what);
    complained = true;
}

static void remove_line(struct line *line)
{
    struct line **link = &lines;
    while (*link != line)
        link = &(*link)->next;
    *link = line->next;
    close(line->wire.socket);
    free(line);
}

/* The workbench keeps its name in a file beside its socket, because it cannot be asked while it is suspended. */
static void complain_of_silence(void)
{
    char owner[128], text[256];
    snprintf(text, sizeof text, "%s.owner", getenv("GPIB_WORKBENCH_SOCKET"));
    FILE *file = fopen(text, "re");
    bool named = file && fgets(owner, sizeof owner, file);
    if (file)
        fclose(file);
    snprintf(text, sizeof text, "%s is not responding, and may have been suspended.", named ? owner : "The workbench");
    complain(text);
}

/* Shutting the sockets down wakes every thread that waits on one. */
static void lose_session(int failure)
{
    lost = failure == EAGAIN ? ETIMEDOUT : failure;
    if (failure == EAGAIN)
        complain_of_silence();
    complain("The workbench has gone away.");
    for (struct line *line = lines; line; line = line->next)
        shutdown(line->wire.socket, SHUT_RDWR);
}

/* Makes the wire fail with EAGAIN if it is blocked for this long. Zero removes the limit. */
static void set_timeout(const struct wire *wire, int seconds)
{
    struct timeval timeout = {.tv_sec = seconds};
    setsockopt(wire->socket, SOL_SOCKET, SO_RCVTIMEO, &timeout, sizeof timeout);
    setsockopt(wire->socket, SOL_SOCKET, SO_SNDTIMEO, &timeout, sizeof timeout);
}

static void connect_wire(struct wire *wire)
{
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    const char *path = getenv("GPIB_WORKBENCH_SOCKET");
    if (!path || strlen(path) >= sizeof address.sun_path) {
        complain("This program has loaded the stand-in library, but was not started by gpibctl run.");
        wire->failure = ENOENT;
        return;
    }
    strcpy(address.sun_path, path);
    set_timeout(wire, MAX_SILENCE);
    if (TEMP_FAILURE_RETRY(connect(wire->socket, (struct sockaddr *)&address, sizeof address)) < 0)
        wire->failure = errno;
}

static void greet(struct line *line, const char *role)
{
    struct wire *wire = &line->wire;
    put_number(wire, PROTOCOL_VERSION);
    put_text(wire, role);
    if (lifeline) {
        put_number(wire, lifeline->number);
    } else {
        put_text(wire, program_invocation_short_name);
        put_number(wire, getpid());
    }
    flush(wire);
    if (get_number(wire) != PROTOCOL_VERSION && !wire->failure) {
        complain("The open window is of another version. Close it, or use the gpibctl that came with it.");
        wire->failure = EPROTO;
    }
    line->number = get_number(wire);
    set_timeout(wire, 0);
}

static struct line *add_line(const char *role)
{
    struct line *line = calloc(1, sizeof *line);
    if (!line || (line->wire.socket = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0)) < 0) {
        free(line);
        return NULL;
    }
    line->busy = true;
    line->next = lines;
    lines = line;
    connect_wire(&line->wire);
    greet(line, role);
    if (line->wire.failure) {
        lose_session(line->wire.failure);
        remove_line(line);
        return NULL;
    }
    return line;
}

static struct line *take_line(const char *role, bool reuse)
{
    pthread_mutex_lock(&lock);
    if (!lifeline && !lost)
        lifeline = add_line(PROCESS_ROLE);
    struct line *line = NULL;
    if (lifeline && !lost) {
        for (struct line *idle = lines; reuse && idle && !line; idle = idle->next)
            line = idle->busy ? NULL : idle;
        line = line ? line : add_line(role);
    }
    if (line)
        line->busy = true;
    int failure = lost ? lost : errno;
    pthread_mutex_unlock(&lock);
    errno = failure;
    return line;
}

static bool is_unresponsive(void)
{
    struct wire probe = {.socket = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0)};
    if (probe.socket < 0)
        return false;
    connect_wire(&probe);
    put_number(&probe, PROBE);
    flush(&probe);
    get_number(&probe);
    close(probe.socket);
    return probe.failure == EAGAIN;
}

/*
 * A call may rightly take any length of time, so the workbench is greeted on another connection instead. This needs a
 * thread, because a timeout on the call's own socket would let every signal interrupt it, even with SA_RESTART.
 */
static void *monitor(void *unused)
{
    for (bool needed = true; needed;) {
        sleep(1);
        pthread_mutex_lock(&lock);
        needed = monitoring = calls_running > 0 && !lost;
        pthread_mutex_unlock(&lock);
        if (needed && is_unresponsive()) {
            pthread_mutex_lock(&lock);
            if (calls_running > 0 && !lost)
                lose_session(EAGAIN);
            pthread_mutex_unlock(&lock);
        }
    }
    return unused;
}

int start_detached(void *(*work)(void *), void *argument)
{
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    pthread_t thread;
    int failure = pthread_create(&thread, NULL, work, argument);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (!failure)
        pthread_detach(thread);
    return failure;
}

void call_started(void)
{
    pthread_mutex_lock(&lock);
    calls_running++;
    if (!monitoring && !lost)
        monitoring = start_detached(monitor, NULL) == 0;
    pthread_mutex_unlock(&lock);
}

void call_ended(void)
{
    pthread_mutex_lock(&lock);
    calls_running--;
    pthread_mutex_unlock(&lock);
}

struct line *take_call_line(void)
{
    return take_line("CALLS", true);
}

struct line *open_event_line(void)
{
    return take_line("EVENTS", false);
}

void give_back(struct line *line)
{
    pthread_mutex_lock(&lock);
    line->busy = false;
    if (line->wire.failure && !lost)
        lose_session(line->wire.failure);
    pthread_mutex_unlock(&lock);
}

void close_line(struct line *line)
{
    pthread_mutex_lock(&lock);
    remove_line(line);
    pthread_mutex_unlock(&lock);
}

void cancel_request(const struct line *line)
{
    pthread_mutex_lock(&lock);
    if (lifeline) {
        put_number(&lifeline->wire, line->number);
        put_number(&lifeline->wire, line->requests);
        flush(&lifeline->wire);
    }
    pthread_mutex_unlock(&lock);
}

/* Returns the text in memory that the caller frees, or NULL if it is empty. */
static char *get_notice(struct wire *wire)
{
    size_t length = (size_t)get_number(wire);
    char *text = length > 0 ? calloc(length + 1, 1) : NULL;
    get_bytes(wire, length, text, text ? length : 0);
    return text;
}

/* IB_NO_ERROR is the variable that silences linux-gpib. */
static void print_notice(const char *text)
{
    if (text && !getenv("IB_NO_ERROR"))
        fprintf(stderr, "GPIB Workbench: %s\n", text);
}

void receive_notices(struct wire *wire)
{
    char *now = get_notice(wire);
    print_notice(now);
    free(now);
    free(atomic_exchange(&notice_at_exit, get_notice(wire)));
}

__attribute__((destructor)) static void print_notice_at_exit(void)
{
    char *text = atomic_exchange(&notice_at_exit, NULL);
    print_notice(text);
    free(text);
}

int handle_for_workbench(int ud)
{
    if (ud < FIRST_DESCRIPTOR)
        return ud;
    return ud - inherited < FIRST_DESCRIPTOR ? -1 : ud - inherited;
}

int handle_for_program(int handle)
{
    if (handle < FIRST_DESCRIPTOR)
        return handle;
    int ud = handle + inherited;
    pthread_mutex_lock(&lock);
    if (ud >= next_descriptor)
        next_descriptor = ud + 1;
    pthread_mutex_unlock(&lock);
    return ud;
}

static void before_fork(void)
{
    pthread_mutex_lock(&lock);
}

static void in_parent(void)
{
    pthread_mutex_unlock(&lock);
}

/* Its copies of the sockets would keep the parent's locks alive. The lines stay, since a caller may point to one. */
static void in_child(void)
{
    for (struct line *line = lines; line; line = line->next) {
        close(line->wire.socket);
        line->wire.socket = -1;
        line->busy = true;
    }
    calls_running = 0;
    monitoring = false;
    lifeline = NULL;
    lost = 0;
    free(atomic_exchange(&notice_at_exit, NULL));
    inherited = next_descriptor - FIRST_DESCRIPTOR;
    pthread_mutex_unlock(&lock);
}

__attribute__((constructor)) static void watch_for_forks(void)
{
    pthread_atfork(before_fork, in_parent, in_child);
}
