#include "system.h"

#include <arpa/inet.h>
#include <errno.h>
#include <limits.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <sys/un.h>
#include <time.h>
#include <unistd.h>

/* How long a wait may delay a signal, and how long after Ctrl-C a call may still end by itself. */
enum { SIGNAL_DELAY_MS = 50, CTRL_C_GRACE_MS = 200 };

void lock_mutex(mutex_t *mutex) { pthread_mutex_lock(mutex); }
void unlock_mutex(mutex_t *mutex) { pthread_mutex_unlock(mutex); }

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

void sleep_ms(int milliseconds)
{
    struct timespec left = {milliseconds / 1000, milliseconds % 1000 * 1000000L};
    TEMP_FAILURE_RETRY(nanosleep(&left, &left));
}

int disable_cancellation(void)
{
    int state;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &state);
    return state;
}

void restore_cancellation(int state) { pthread_setcancelstate(state, NULL); }

void watch_forks(void (*before)(void), void (*in_parent)(void), void (*in_child)(void))
{
    pthread_atfork(before, in_parent, in_child);
}

int current_thread_id(void) { return (int)syscall(SYS_gettid); }
int current_process_id(void) { return getpid(); }
const char *current_program_name(void) { return program_invocation_short_name; }
bool is_process_running(long long id) { return id > 0 && id <= INT_MAX && (kill((pid_t)id, 0) == 0 || errno == EPERM); }

char *utf8_from_native(const char *text) { return text ? strdup(text) : NULL; }
char *get_variable(const char *name) { return utf8_from_native(getenv(name)); }

char *absolute_path(const char *path)
{
    if (path[0] == '/')
        return strdup(path);
    char *folder = getcwd(NULL, 0), *absolute;
    if (!folder || asprintf(&absolute, "%s/%s", folder, path) < 0)
        absolute = NULL;
    int failure = errno;
    free(folder);
    errno = failure;
    return absolute;
}

bool is_in_private_folder(const char *path)
{
    const char *slash = strrchr(path, '/');
    char *folder = slash ? strndup(path, (size_t)(slash - path)) : NULL;
    struct stat status;
    bool is_private = folder && lstat(folder, &status) == 0 && S_ISDIR(status.st_mode) && status.st_uid == geteuid()
        && (status.st_mode & (S_IRWXG | S_IRWXO)) == 0;
    free(folder);
    return is_private;
}

bool read_small_file(const char *path, char *text, size_t room)
{
    struct stat status;
    FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "re") : NULL;
    if (!file)
        return false;
    size_t length = fread(text, 1, room - 1, file);
    text[length] = '\0';
    fclose(file);
    return length > 0;
}

/* Only gpibctl run puts the library on a program's path, and it always names the socket. */
bool list_window_sockets(void (*visit)(const char *path, void *context), void *context)
{
    (void)visit, (void)context;
    return false;
}

static int connect_to(socket_t *connected, const struct sockaddr *address, socklen_t size, int timeout_seconds)
{
    *connected = socket(address->sa_family, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (*connected == NO_SOCKET)
        return errno;
    set_socket_timeout(*connected, timeout_seconds);
    if (TEMP_FAILURE_RETRY(connect((int)*connected, address, size)) == 0 || errno == EISCONN)
        return 0;
    return errno == EINPROGRESS || errno == EALREADY ? EAGAIN : errno; /* This is how TCP reports the timeout. */
}

int connect_unix_socket(socket_t *connected, const char *path, int timeout_seconds)
{
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    *connected = NO_SOCKET;
    if (strlen(path) >= sizeof address.sun_path)
        return ENOENT;
    strcpy(address.sun_path, path);
    return connect_to(connected, (struct sockaddr *)&address, sizeof address, timeout_seconds);
}

int connect_loopback_port(socket_t *connected, int port, int timeout_seconds)
{
    struct sockaddr_in address = {
        .sin_family = AF_INET, .sin_port = htons((uint16_t)port), .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    int failure = connect_to(connected, (struct sockaddr *)&address, sizeof address, timeout_seconds);
    if (!failure)
        setsockopt((int)*connected, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
    return failure;
}

void set_socket_timeout(socket_t socket, int seconds)
{
    struct timeval timeout = {.tv_sec = seconds};
    setsockopt((int)socket, SOL_SOCKET, SO_RCVTIMEO, &timeout, sizeof timeout);
    setsockopt((int)socket, SOL_SOCKET, SO_SNDTIMEO, &timeout, sizeof timeout);
}

ptrdiff_t send_to_socket(socket_t socket, const void *bytes, size_t length)
{
    ssize_t sent = send((int)socket, bytes, length, MSG_NOSIGNAL);
    return sent < 0 ? -errno : sent;
}

ptrdiff_t receive_from_socket(socket_t socket, void *buffer, size_t room)
{
    ssize_t received = recv((int)socket, buffer, room, 0);
    return received < 0 ? -errno : received;
}

ptrdiff_t peek_at_socket(socket_t socket, void *buffer, size_t room, bool *left)
{
    *left = true;
    ssize_t received = recv((int)socket, buffer, room, MSG_PEEK);
    return received < 0 ? -errno : received;
}

/* EINTR does not name its signal, so the other signals are blocked during each ppoll, and are delivered between them. */
bool await_socket_or_ctrl_c(socket_t socket)
{
    sigset_t own, during;
    pthread_sigmask(SIG_SETMASK, NULL, &own);
    sigfillset(&during);
    if (!sigismember(&own, SIGINT))
        sigdelset(&during, SIGINT);
    struct pollfd input = {.fd = (int)socket, .events = POLLIN};
    for (;;) {
        int ready = ppoll(&input, 1, &(struct timespec){.tv_nsec = SIGNAL_DELAY_MS * 1000000L}, &during);
        struct sigaction handler;
        if (ready > 0 || (ready < 0 && errno != EINTR))
            return true;
        if (ready < 0 && sigaction(SIGINT, NULL, &handler) == 0 && !(handler.sa_flags & SA_RESTART))
            return poll(&input, 1, CTRL_C_GRACE_MS) > 0;
    }
}

void shut_down_socket(socket_t socket) { shutdown((int)socket, SHUT_RDWR); }

void close_socket(socket_t socket)
{
    if (socket != NO_SOCKET)
        close((int)socket);
}
