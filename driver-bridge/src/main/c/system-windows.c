#include "system.h"

#include <winsock2.h>

#include <errno.h>
#include <lmcons.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>
#include <windows.h>

/* No path or environment variable is longer than this. */
enum { MAX_TEXT = 32768 };

/* Windows can run out of buffers if one call is given a very large transfer. */
enum { MAX_SOCKET_TRANSFER = 1 << 20 };

_Static_assert(sizeof(mutex_t) == sizeof(SRWLOCK), "mutex_t stands for an SRWLOCK");

static char *program_name;

void lock_mutex(mutex_t *mutex) { AcquireSRWLockExclusive((SRWLOCK *)mutex); }
void unlock_mutex(mutex_t *mutex) { ReleaseSRWLockExclusive((SRWLOCK *)mutex); }

struct task {
    void *(*work)(void *);
    void *argument;
};

static DWORD WINAPI run_task(void *allocated)
{
    struct task task = *(struct task *)allocated;
    free(allocated);
    task.work(task.argument);
    return 0;
}

int start_detached(void *(*work)(void *), void *argument)
{
    struct task *task = malloc(sizeof *task);
    if (!task)
        return ENOMEM;
    *task = (struct task){work, argument};
    HANDLE thread = CreateThread(NULL, 0, run_task, task, 0, NULL);
    if (!thread) {
        free(task);
        return EAGAIN;
    }
    CloseHandle(thread);
    return 0;
}

void sleep_ms(int milliseconds) { Sleep((DWORD)milliseconds); }

int disable_cancellation(void) { return 0; }
void restore_cancellation(int state) { (void)state; }

void watch_forks(void (*before)(void), void (*in_parent)(void), void (*in_child)(void))
{
    (void)before, (void)in_parent, (void)in_child;
}

int current_thread_id(void) { return (int)GetCurrentThreadId(); }
int current_process_id(void) { return (int)GetCurrentProcessId(); }
const char *current_program_name(void) { return program_name ? program_name : "program"; }

bool is_process_running(long long id)
{
    HANDLE process = OpenProcess(SYNCHRONIZE, FALSE, (DWORD)id);
    if (!process)
        return GetLastError() == ERROR_ACCESS_DENIED;
    bool running = WaitForSingleObject(process, 0) == WAIT_TIMEOUT;
    CloseHandle(process);
    return running;
}

static wchar_t *wide_from(UINT code_page, const char *text)
{
    int length = text ? MultiByteToWideChar(code_page, 0, text, -1, NULL, 0) : 0;
    wchar_t *wide = length > 0 ? calloc((size_t)length, sizeof *wide) : NULL;
    if (wide)
        MultiByteToWideChar(code_page, 0, text, -1, wide, length);
    return wide;
}

char *utf8_from_wide(const wchar_t *text)
{
    int length = text ? WideCharToMultiByte(CP_UTF8, 0, text, -1, NULL, 0, NULL, NULL) : 0;
    char *utf8 = length > 0 ? malloc((size_t)length) : NULL;
    if (utf8)
        WideCharToMultiByte(CP_UTF8, 0, text, -1, utf8, length, NULL, NULL);
    return utf8;
}

/* Converts the text, and frees it. */
static char *into_utf8(wchar_t *text)
{
    char *utf8 = utf8_from_wide(text);
    free(text);
    return utf8;
}

char *utf8_from_native(const char *text) { return into_utf8(wide_from(CP_ACP, text)); }

char *get_variable(const char *name)
{
    wchar_t *wide_name = wide_from(CP_UTF8, name), *value = calloc(MAX_TEXT, sizeof *value);
    bool is_set = wide_name && value && GetEnvironmentVariableW(wide_name, value, MAX_TEXT);
    char *text = is_set ? utf8_from_wide(value) : NULL;
    free(wide_name);
    free(value);
    return text;
}

char *absolute_path(const char *path)
{
    wchar_t *wide = wide_from(CP_UTF8, path);
    char *absolute = wide ? into_utf8(_wfullpath(NULL, wide, 0)) : NULL;
    free(wide);
    if (!absolute)
        errno = EINVAL;
    return absolute;
}

/* The folder's owner is not checked, because Windows gives each user a temporary folder that is closed to the others. */
bool is_in_private_folder(const char *path)
{
    (void)path;
    return true;
}

/* The file is shared for deletion, so that reading it never keeps the workbench from replacing it. */
bool read_small_file(const char *path, char *text, size_t room)
{
    wchar_t *wide = wide_from(CP_UTF8, path);
    DWORD sharing = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, length = 0;
    HANDLE file = wide ? CreateFileW(wide, GENERIC_READ, sharing, NULL, OPEN_EXISTING, 0, NULL) : INVALID_HANDLE_VALUE;
    free(wide);
    if (file == INVALID_HANDLE_VALUE)
        return false;
    ReadFile(file, text, (DWORD)room - 1, &length, NULL);
    text[length] = '\0';
    CloseHandle(file);
    return length > 0;
}

/* Stores the path that bridge.util.io.PrivateFolder.ofUser returns, in a buffer of MAX_TEXT characters or more. */
static void get_runtime_folder(wchar_t *folder)
{
    if (GetEnvironmentVariableW(L"GPIB_WORKBENCH_RUNTIME", folder, MAX_TEXT))
        return;
    wchar_t user[UNLEN + 1] = L"";
    if (!GetEnvironmentVariableW(L"USERNAME", user, UNLEN + 1))
        GetUserNameW(user, &(DWORD){UNLEN + 1});
    GetTempPathW(MAX_PATH + 1, folder);
    wcscat(folder, L"gpib-workbench-");
    wchar_t *end = folder + wcslen(folder);
    for (const wchar_t *next = user; *next; next++) {
        if (!IS_LOW_SURROGATE(*next))
            *end++ = *next < 0x80 && (iswalnum(*next) || wcschr(L".-", *next)) ? *next : L'_';
    }
    *end = L'\0';
}

/* bridge.core.ipc.SocketPaths names a window's socket with hexadecimal digits alone. */
bool list_window_sockets(void (*visit)(const char *path, void *context), void *context)
{
    wchar_t *path = calloc(MAX_TEXT + MAX_PATH + 1, sizeof *path);
    if (!path)
        return true;
    get_runtime_folder(path);
    wchar_t *name = path + wcslen(path) + 1;
    wcscat(path, L"\\*");
    WIN32_FIND_DATAW entry;
    HANDLE search = FindFirstFileW(path, &entry);
    if (search != INVALID_HANDLE_VALUE) {
        do {
            wcscpy(name, entry.cFileName);
            char *candidate = name[wcsspn(name, L"0123456789abcdef")] ? NULL : utf8_from_wide(path);
            if (candidate)
                visit(candidate, context);
            free(candidate);
        } while (FindNextFileW(search, &entry));
        FindClose(search);
    }
    free(path);
    return true;
}

static int last_socket_error(void)
{
    switch (WSAGetLastError()) {
    case WSAETIMEDOUT: return EAGAIN;
    case WSAECONNREFUSED: return ECONNREFUSED;
    case WSAENOBUFS: return ENOMEM;
    default: return ECONNRESET;
    }
}

/* On Windows, the workbench always listens on a port. */
int connect_unix_socket(socket_t *connected, const char *path, int timeout_seconds)
{
    (void)path, (void)timeout_seconds;
    *connected = NO_SOCKET;
    return ENOENT;
}

int connect_loopback_port(socket_t *connected, int port, int timeout_seconds)
{
    /* Each socket holds its own reference to Winsock, so the program's own WSACleanup cannot close it. */
    WSADATA winsock;
    *connected = NO_SOCKET;
    if (WSAStartup(MAKEWORD(2, 2), &winsock))
        return ENETDOWN;
    /* Timeouts work only on an overlapped socket. */
    SOCKET opened = WSASocketW(AF_INET, SOCK_STREAM, 0, NULL, 0, WSA_FLAG_OVERLAPPED | WSA_FLAG_NO_HANDLE_INHERIT);
    if (opened == INVALID_SOCKET) {
        int failure = last_socket_error();
        WSACleanup();
        return failure;
    }
    *connected = (socket_t)opened;
    set_socket_timeout(*connected, timeout_seconds);
    setsockopt(opened, IPPROTO_TCP, TCP_NODELAY, (const char *)&(BOOL){TRUE}, sizeof(BOOL));
    struct sockaddr_in address = {
        .sin_family = AF_INET, .sin_port = htons((u_short)port), .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    return connect(opened, (struct sockaddr *)&address, sizeof address) ? last_socket_error() : 0;
}

void set_socket_timeout(socket_t socket, int seconds)
{
    DWORD milliseconds = (DWORD)seconds * 1000;
    setsockopt((SOCKET)socket, SOL_SOCKET, SO_RCVTIMEO, (const char *)&milliseconds, sizeof milliseconds);
    setsockopt((SOCKET)socket, SOL_SOCKET, SO_SNDTIMEO, (const char *)&milliseconds, sizeof milliseconds);
}

static int limited(size_t length)
{
    return length < MAX_SOCKET_TRANSFER ? (int)length : MAX_SOCKET_TRANSFER;
}

ptrdiff_t send_to_socket(socket_t socket, const void *bytes, size_t length)
{
    int sent = send((SOCKET)socket, bytes, limited(length), 0);
    return sent < 0 ? -last_socket_error() : sent;
}

ptrdiff_t receive_from_socket(socket_t socket, void *buffer, size_t room)
{
    int received = recv((SOCKET)socket, buffer, limited(room), 0);
    return received < 0 ? -last_socket_error() : received;
}

ptrdiff_t peek_at_socket(socket_t socket, void *buffer, size_t room, bool *left)
{
    *left = false;
    return receive_from_socket(socket, buffer, room);
}

/* Windows runs the handler of Ctrl-C on a thread of its own, so it interrupts nothing. */
bool await_socket_or_ctrl_c(socket_t socket)
{
    (void)socket;
    return true;
}

/* On Windows, shutdown alone leaves a blocked recv waiting for the other end. */
void shut_down_socket(socket_t socket)
{
    shutdown((SOCKET)socket, SD_BOTH);
    CancelIoEx((HANDLE)socket, NULL);
}

void close_socket(socket_t socket)
{
    if (socket != NO_SOCKET) {
        closesocket((SOCKET)socket);
        WSACleanup();
    }
}

static char *find_program_name(void)
{
    wchar_t *path = calloc(MAX_TEXT, sizeof *path);
    wchar_t *separator = path && GetModuleFileNameW(NULL, path, MAX_TEXT) ? wcsrchr(path, L'\\') : NULL;
    char *name = separator ? utf8_from_wide(separator + 1) : NULL;
    free(path);
    return name;
}

/* Pins the DLL, because a callback thread may still be running in it after FreeLibrary. */
__attribute__((constructor)) static void on_load(void)
{
    HMODULE self;
    GetModuleHandleExW(
        GET_MODULE_HANDLE_EX_FLAG_PIN | GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS, (const wchar_t *)&program_name, &self);
    program_name = find_program_name();
}
