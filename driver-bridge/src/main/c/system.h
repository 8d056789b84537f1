/*
 * Everything that the shim needs from the operating system. system-linux.c and system-windows.c implement it. Text is
 * UTF-8, a failure is an errno value, and the caller frees any text that is not const.
 */
#ifndef SYSTEM_H
#define SYSTEM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef _WIN32
typedef struct { void *state; } mutex_t; /* An SRWLOCK. windows.h would clash with the names in the GPIB headers. */
#define MUTEX_INITIALIZER {NULL}
#else
#include <pthread.h>
typedef pthread_mutex_t mutex_t;
#define MUTEX_INITIALIZER PTHREAD_MUTEX_INITIALIZER
#endif

void lock_mutex(mutex_t *mutex);
void unlock_mutex(mutex_t *mutex);

/* Starts a detached thread with all signals blocked. Returns 0 or an errno. */
int start_detached(void *(*work)(void *), void *argument);

void sleep_ms(int milliseconds);

/* Keeps pthread_cancel from ending this thread, until the returned state is restored. */
int disable_cancellation(void);
void restore_cancellation(int state);

/* Registers handlers as pthread_atfork does. Windows never calls them. */
void watch_forks(void (*before)(void), void (*in_parent)(void), void (*in_child)(void));

int current_thread_id(void);
int current_process_id(void);
const char *current_program_name(void);
bool is_process_running(long long id);

/* Each of these returns NULL if its argument is NULL or there is no memory. Native text is in Windows' code page. */
char *utf8_from_native(const char *text);
#ifdef _WIN32
char *utf8_from_wide(const wchar_t *text);
#endif

/* Returns NULL if the variable is not set. */
char *get_variable(const char *name);

/* Resolves a path against the working directory. Returns NULL and sets errno if that fails. */
char *absolute_path(const char *path);

/* Returns whether a file's folder belongs to this user and is closed to others. On Windows, every folder counts. */
bool is_in_private_folder(const char *path);

/* Reads the start of a regular file as a string. Returns false if there is no such file or it is empty. */
bool read_small_file(const char *path, char *text, size_t room);

/*
 * Calls the visitor with the path of each file in the user's runtime folder whose name could be that of a window's
 * socket. Returns false on a system where programs do not look for the window.
 */
bool list_window_sockets(void (*visit)(const char *path, void *context), void *context);

/* A stream socket that child processes do not inherit. */
typedef intptr_t socket_t;
enum { NO_SOCKET = -1 };

/* Each of these returns 0 or an errno. The socket has the given timeout, and must be closed even after a failure. */
int connect_unix_socket(socket_t *connected, const char *path, int timeout_seconds);
int connect_loopback_port(socket_t *connected, int port, int timeout_seconds);

/* Makes a transfer fail with EAGAIN if it is blocked for this long. Zero removes the limit. */
void set_socket_timeout(socket_t socket, int seconds);

/* Each of these returns the number of bytes transferred, or an errno negated. */
ptrdiff_t send_to_socket(socket_t socket, const void *bytes, size_t length);
ptrdiff_t receive_from_socket(socket_t socket, void *buffer, size_t room);

/* Receives bytes and, on Linux, also leaves them in the socket. It sets left to whether it has done so. */
ptrdiff_t peek_at_socket(socket_t socket, void *buffer, size_t room, bool *left);

/*
 * Waits until a socket has input, or until Ctrl-C interrupts the wait, in which case it returns false. Only a handler of
 * SIGINT that lacks SA_RESTART interrupts it. On Windows it returns true at once.
 */
bool await_socket_or_ctrl_c(socket_t socket);

/* Ends the connection, and wakes every thread that is blocked on it. */
void shut_down_socket(socket_t socket);

/* Does nothing with NO_SOCKET. */
void close_socket(socket_t socket);

#endif
