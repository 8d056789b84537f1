/* Small programs for the demo bench, chosen by the first argument. Each prints what it sees. */
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

enum { BOARD = 99, SUPPLY = 5, SCOPE = 7, METER = 22 };

static char reply[1 << 20];
static int meter;

static void report(const char *what)
{
    if (ThreadIbsta() & ERR)
        printf("%s: error %d\n", what, (int)ThreadIberr());
    else
        printf("%s: ok\n", what);
}

static int open_device(int pad) { return ibdev(BOARD, pad, NO_SAD, T30s, 1, 0); }
static void say(int ud, const char *text) { ibwrt(ud, text, strlen(text)); }

static void identify(const char *what, int ud)
{
    say(ud, "*IDN?");
    if (!(ThreadIbsta() & ERR) && !(ibrd(ud, reply, sizeof reply) & ERR))
        printf("%s: %.8s\n", what, reply);
    else
        report(what);
}

static void await_end_of_input(void)
{
    puts("ready");
    while (getchar() != EOF) {}
}

static void asynchronous(void)
{
    say(meter, "*IDN?");
    ibrda(meter, reply, sizeof reply);
    ibrda(meter, (char[4]){0}, 4);
    report("second read");
    ibwait(meter, ERR); /* A wait that is refused must not cost the transfer its buffer. */
    ibwait(meter, CMPL);
    printf("%.*s", (int)ThreadIbcnt(), reply);
#ifdef LINUX_GPIB
    printf("%d of %d\n", AsyncIbcnt(), (int)strlen(reply));
#endif
    ibtmo(meter, TNONE);
    ibrda(meter, reply, sizeof reply);
    ibstop(meter);
    report("stopped");
}

static void long_reply(void)
{
    int scope = open_device(SCOPE);
    say(scope, "WAV:POIN 100000;FORM WORD;DATA?");
    ibrd(scope, reply, sizeof reply);
    printf("%d %.8s %d\n", (int)ThreadIbcnt(), reply, reply[200008]);
}

static void files(void)
{
    if (chdir("inner") != 0)
        exit(1);
    for (int i = 0; i < 2; i++) {
        ibwrtf(meter, "question");
        ibrdf(meter, "answers");
    }
    report("read");
    ibwrtf(meter, "absent");
    printf("absent: error %d, %d\n", (int)ThreadIberr(), (int)ThreadIbcnt());
}

static void forked(void)
{
    if (fork() == 0) {
        int supply = open_device(SUPPLY);
        identify("inherited", meter);
        identify("child", supply);
        exit(0);
    }
    wait(NULL);
    identify("parent", meter);
}

static void outlive(void)
{
    ibtmo(meter, TNONE);
    puts("ready");
    ibwait(meter, RQS);
    report("wait");
    say(meter, "*IDN?");
    report("write");
    printf("%d\n", open_device(METER));
}

static void *read_for_ever(void *unused)
{
    ibrd(meter, reply, sizeof reply);
    return unused;
}

/* A wait that cannot poll the bus times out. */
static void hang(void)
{
    int supply = ibdev(BOARD, SUPPLY, NO_SAD, T10ms, 1, 0);
    ibtmo(meter, TNONE);
    pthread_t reader;
    pthread_create(&reader, NULL, read_for_ever, NULL);
    while (!(ibwait(supply, CMPL | TIMO) & TIMO)) {}
    puts("ready");
    pause();
}

static void ignore(int number) { (void)number; }

static void interrupted(void)
{
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = ignore}, NULL);
    ibtmo(meter, TNONE);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 20000}, {0, 20000}}, NULL);
    ibrd(meter, reply, sizeof reply);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 0}, {0, 0}}, NULL);
    report("read");
    identify("then", meter);
}

static void *await_request(void *unused)
{
    while (ibwait(meter, RQS) & ERR && ThreadIberr() == EWIP) {}
    printf("request: %d\n", (ThreadIbsta() & (ERR | RQS)) == RQS);
    return unused;
}

static void side_by_side(void)
{
    pthread_t waiter;
    pthread_create(&waiter, NULL, await_request, NULL);
    while (!(ibwait(meter, CMPL) & ERR)) {}
    report("second wait");
    say(meter, "*SRE 16;*IDN?");
    pthread_join(waiter, NULL);
}

#ifndef LINUX_GPIB
static sem_t called;

static int on_request(int ud, gpib_status_t status, gpib_status_t error, gpib_total_t count, void *left)
{
    (void)error, (void)count;
    char byte;
    ibrsp(ud, &byte);
    ibrd(ud, reply, sizeof reply);
    printf("event %04X, poll %02X, %.8s\n", (int)status & (ERR | RQS), byte, reply);
    int next = --*(int *)left > 0 ? RQS : 0;
    if (!next) {
        ibnotify(ud, RQS, on_request, left);
        report("ibnotify inside");
        ibonl(ud, 1);
        report("ibonl inside");
    }
    sem_post(&called);
    return next;
}

static int on_anything(int ud, gpib_status_t status, gpib_status_t error, gpib_total_t count, void *unused)
{
    (void)ud, (void)unused;
    if (status & ERR)
        printf("event: error %d\n", (int)error);
    else
        printf("event: %.*s", (int)count, reply);
    sem_post(&called);
    return 0;
}

static void notify(void)
{
    static int left = 2;
    ibnotify(meter, RQS, on_anything, NULL);
    ibnotify(meter, RQS, on_request, &left);
    for (int i = 0; i < 2; i++) {
        say(meter, "*SRE 16;*IDN?");
        sem_wait(&called);
    }
    memset(reply, 0, 100);
    say(meter, "*SRE 0;*IDN?");
    ibrda(meter, reply, sizeof reply);
    ibnotify(meter, CMPL, on_anything, NULL);
    sem_wait(&called);
    ibnotify(meter, RQS, on_anything, NULL);
    ibonl(meter, 0);
    sem_wait(&called);
}

static void notify_outlives(void)
{
    ibnotify(meter, RQS, on_anything, NULL);
    puts("ready");
    sem_wait(&called);
}

/* The child has its parent's sockets for a moment, and then lives on until its input ends. */
static void lock_and_fork(void)
{
    iblck(BOARD, 1, 0, NULL);
    report("lock");
    if (fork() == 0)
        await_end_of_input();
    else
        pause();
}

static void locked_queries(void)
{
    int own = getpid() % 30, wrong = 0;
    char query[40];
    snprintf(query, sizeof query, "VOLT %d;VOLT?", own);
    int supply = -1;
    await_end_of_input();
    for (int i = 0; i < 100; i++) {
        wrong += (iblck(BOARD, 1, 60000, NULL) & ERR) != 0;
        supply = supply < 0 ? open_device(SUPPLY) : supply;
        say(supply, query);
        memset(reply, 0, 40);
        ibrd(supply, reply, 39);
        wrong += ThreadIbsta() & ERR || atof(reply) != own;
        iblck(BOARD, 0, 0, NULL);
    }
    printf("%d wrong\n", wrong);
}
#endif

static void once(void) { identify("meter", meter); }

static void after_input(void)
{
    await_end_of_input();
    once();
}

int main(int count, char **arguments)
{
    setvbuf(stdout, NULL, _IOLBF, 0);
    meter = open_device(METER);
    if (meter < 0) {
        report("open");
        return 0;
    }
#define SCENE(name) if (count > 1 && !strcmp(arguments[1], #name)) return name(), 0
    SCENE(once);
    SCENE(after_input);
    SCENE(asynchronous);
    SCENE(long_reply);
    SCENE(files);
    SCENE(forked);
    SCENE(outlive);
    SCENE(hang);
    SCENE(interrupted);
    SCENE(side_by_side);
#ifndef LINUX_GPIB
    sem_init(&called, 0, 0);
    SCENE(notify);
    SCENE(notify_outlives);
    SCENE(lock_and_fork);
    SCENE(locked_queries);
#endif
    return 2;
}
