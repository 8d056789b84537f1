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
static struct connection *connections;
static struct connection *control; /* The workbench cleans up when this closes at process exit. */
static int lost; /* The errno that ended the session, or 0. */
static bool failure_reported;
static char *_Atomic notice_at_exit;
static int next_descriptor = FIRST_DESCRIPTOR;
static int inherited; /* How many descriptors this process's ancestors had opened. */

/*
 * A running workbench answers a handshake within HANDSHAKE_TIMEOUT seconds. Sending PROBE in place of the protocol
 * version only checks that it responds.
 */
enum { HANDSHAKE_TIMEOUT = 4, PROBE = 0 };
static int calls_running;
static bool monitoring;

/* Prints the cause of the first failure, because the program itself sees only EDVR. */
static void report_failure(const char *what)
{
    if (!failure_reported)
        fprintf(stderr, "GPIB Workbench: %s GPIB calls fail with EDVR.\n", what);
    failure_reported = true;
}

static void remove_connection(struct connection *connection)
{
    struct connection **link = &connections;
    while (*link != connection)
        link = &(*link)->next;
    *link = connection->next;
    close(connection->wire.socket);
    free(connection);
}

/* Reads the workbench's name from a file beside its socket, because a suspended process cannot be asked for it. */
static void report_unresponsive(void)
{
    char owner[128], text[256];
    snprintf(text, sizeof text, "%s.owner", getenv("GPIB_WORKBENCH_SOCKET"));
    FILE *file = fopen(text, "re");
    bool named = file && fgets(owner, sizeof owner, file);
    if (file)
        fclose(file);
    snprintf(text, sizeof text, "%s is not responding, and may have been suspended.", named ? owner : "The workbench");
    report_failure(text);
}

/* Ends the session after a failure. Shutting the sockets down wakes every thread that is blocked on one. */
static void end_session(int failure)
{
    lost = failure == EAGAIN ? ETIMEDOUT : failure;
    if (failure == EAGAIN)
        report_unresponsive();
    report_failure("The connection to the workbench was lost.");
    for (struct connection *connection = connections; connection; connection = connection->next)
        shutdown(connection->wire.socket, SHUT_RDWR);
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
        report_failure("This program has loaded the shim library, but was not started by gpibctl run.");
        wire->failure = ENOENT;
        return;
    }
    strcpy(address.sun_path, path);
    set_timeout(wire, HANDSHAKE_TIMEOUT);
    if (TEMP_FAILURE_RETRY(connect(wire->socket, (struct sockaddr *)&address, sizeof address)) < 0)
        wire->failure = errno;
}

static void handshake(struct connection *connection, const char *role)
{
    struct wire *wire = &connection->wire;
    put_number(wire, PROTOCOL_VERSION);
    put_text(wire, role);
    if (control) {
        put_number(wire, control->number);
    } else {
        put_text(wire, program_invocation_short_name);
        put_number(wire, getpid());
    }
    flush(wire);
    if (get_number(wire) != PROTOCOL_VERSION && !wire->failure) {
        report_failure("The open window is a different version. Close it, or use the gpibctl that came with it.");
        wire->failure = EPROTO;
    }
    connection->number = get_number(wire);
    set_timeout(wire, 0);
}

static struct connection *add_connection(const char *role)
{
    struct connection *connection = calloc(1, sizeof *connection);
    if (!connection || (connection->wire.socket = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0)) < 0) {
        free(connection);
        return NULL;
    }
    connection->busy = true;
    connection->next = connections;
    connections = connection;
    connect_wire(&connection->wire);
    handshake(connection, role);
    if (connection->wire.failure) {
        end_session(connection->wire.failure);
        remove_connection(connection);
        return NULL;
    }
    return connection;
}

static struct connection *acquire_connection(const char *role, bool reuse)
{
    pthread_mutex_lock(&lock);
    if (!control && !lost)
        control = add_connection(PROCESS_ROLE);
    struct connection *connection = NULL;
    if (control && !lost) {
        for (struct connection *idle = connections; reuse && idle && !connection; idle = idle->next)
            connection = idle->busy ? NULL : idle;
        connection = connection ? connection : add_connection(role);
    }
    if (connection)
        connection->busy = true;
    int failure = lost ? lost : errno;
    pthread_mutex_unlock(&lock);
    errno = failure;
    return connection;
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
 * Checks that the workbench still responds while calls are running. A call may take any length of time, so the check
 * uses a separate connection. It needs a thread, because a timeout on the call's own socket would let every signal
 * interrupt the call, even with SA_RESTART.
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
                end_session(EAGAIN);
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

struct connection *acquire_call_connection(void)
{
    return acquire_connection("CALLS", true);
}

struct connection *open_event_connection(void)
{
    return acquire_connection("EVENTS", false);
}

void release_connection(struct connection *connection)
{
    pthread_mutex_lock(&lock);
    connection->busy = false;
    if (connection->wire.failure && !lost)
        end_session(connection->wire.failure);
    pthread_mutex_unlock(&lock);
}

void close_connection(struct connection *connection)
{
    pthread_mutex_lock(&lock);
    remove_connection(connection);
    pthread_mutex_unlock(&lock);
}

void cancel_request(const struct connection *connection)
{
    pthread_mutex_lock(&lock);
    if (control) {
        put_number(&control->wire, connection->number);
        put_number(&control->wire, connection->requests);
        flush(&control->wire);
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

/*
 * Closes the child's copies of the sockets, which would keep the parent's locks alive. The connection structures are
 * not freed, because a caller may still point to one.
 */
static void in_child(void)
{
    for (struct connection *connection = connections; connection; connection = connection->next) {
        close(connection->wire.socket);
        connection->wire.socket = -1;
        connection->busy = true;
    }
    calls_running = 0;
    monitoring = false;
    control = NULL;
    lost = 0;
    free(atomic_exchange(&notice_at_exit, NULL));
    inherited = next_descriptor - FIRST_DESCRIPTOR;
    pthread_mutex_unlock(&lock);
}

__attribute__((constructor)) static void watch_for_forks(void)
{
    pthread_atfork(before_fork, in_parent, in_child);
}
