/*
 * Does what programs for linux-gpib do, on board 0 with an instrument at address 22. The first argument chooses a
 * scenario, and the second is the command that makes the instrument request service. A failed check ends the program.
 */
#include <gpib/ib.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define CHECK(condition) check(condition, #condition, __LINE__)
#define SUCCEEDS(call) CHECK(((call), !(ThreadIbsta() & ERR)))
#define FAILS(call, error) CHECK(((call), ThreadIbsta() & ERR && ThreadIberr() == (error)))

enum { BOARD = 0, METER = 22, NOBODY = 29 };

static const char *request_command;
static char reply[256];

static void check(int holds, const char *text, int line)
{
    if (!holds) {
        printf("line %d: %s (ibsta %04x, iberr %d, ibcnt %d)\n", line, text, ibsta, iberr, ibcnt);
        exit(1);
    }
}

static int open_device(int pad)
{
    int ud = ibdev(BOARD, pad, NO_SAD, T30s, 1, 0);
    CHECK(ud >= 0);
    return ud;
}

static void say(int ud, const char *text) { SUCCEEDS(ibwrt(ud, text, (long)strlen(text))); }

static int ask(int ud, int option)
{
    int value = -1;
    SUCCEEDS(ibask(ud, option, &value));
    return value;
}

/* No program for linux-gpib sends IFC first. */
static void find_listeners(void)
{
    Addr4882_t candidates[] = {METER, NOBODY, NOADDR}, found[2];
    SUCCEEDS(FindLstn(BOARD, candidates, found, 2));
    CHECK(ThreadIbcnt() == 1 && found[0] == METER);
}

static void send_and_receive(void)
{
    SUCCEEDS(Send(BOARD, METER, "*IDN?", 5, NLend));
    CHECK(ThreadIbsta() & CIC);
    SUCCEEDS(Receive(BOARD, METER, reply, sizeof reply, STOPend));
    CHECK(strchr(reply, ',') != NULL);

    /* Where REN can be sensed it is asserted, and stays released once the program has released it. */
    short lines = 0;
    if (!(iblines(BOARD, &lines) & ERR) && lines & ValidREN) {
        CHECK(lines & BusREN);
        SUCCEEDS(ibsre(BOARD, 0));
        SUCCEEDS(iblines(BOARD, &lines));
        CHECK(!(lines & BusREN));
    }
}

static void service_request(void)
{
    int meter = open_device(METER);
    char status_byte = 0;
    short asserted = 0;
    CHECK(ask(BOARD, IbaAUTOPOLL) == 0);
    SUCCEEDS(ibtmo(BOARD, T3s));
    say(meter, request_command);
    CHECK((ibwait(BOARD, TIMO | SRQI) & (ERR | TIMO | SRQI)) == SRQI);
    CHECK(ibwait(BOARD, 0) & SRQI);
    SUCCEEDS(WaitSRQ(BOARD, &asserted));
    CHECK(asserted == 1);
    SUCCEEDS(ibrsp(meter, &status_byte));
    CHECK(status_byte & IbStbRQS);
    CHECK(!(ibwait(BOARD, 0) & SRQI));

    /* PyVISA resets the board whenever it closes an instrument. */
    SUCCEEDS(ibonl(BOARD, 0));
    say(meter, request_command);
    CHECK((ibwait(BOARD, TIMO | SRQI) & (ERR | TIMO | SRQI)) == SRQI);
    SUCCEEDS(ibrsp(meter, &status_byte));

    SUCCEEDS(ibconfig(BOARD, IbcAUTOPOLL, 1));
    CHECK(ask(BOARD, IbaAUTOPOLL) == 1);
    say(meter, request_command);
    short queued = 0;
    SUCCEEDS(ibspb(meter, &queued));
    CHECK(queued == 1);
    CHECK((ibwait(meter, TIMO | RQS) & (ERR | TIMO | RQS)) == RQS);
    SUCCEEDS(ibrsp(meter, &status_byte));
    CHECK(status_byte & IbStbRQS);
}

/* A program with a window reads without a timeout, and waits for the read in short steps. */
static void responsive_read(void)
{
    int meter = open_device(METER), other = open_device(NOBODY);
    short lines;
    SUCCEEDS(ibtmo(meter, TNONE));
    SUCCEEDS(ibrda(meter, reply, sizeof reply));
    SUCCEEDS(ibtmo(meter, T30ms));
    for (int step = 0; step < 5; step++)
        CHECK((ibwait(meter, TIMO | CMPL) & (ERR | TIMO | CMPL)) == TIMO);
    SUCCEEDS(ibeos(meter, REOS | ','));
    SUCCEEDS(ibeot(meter, 1));
    SUCCEEDS(ibtmo(other, T1s));
    CHECK(ibwait(other, CMPL) & CMPL);
    CHECK(!(iblines(BOARD, &lines) & ERR) || iberr == ECAP);
    FAILS(ibwrt(meter, "*IDN?", 5), EOIP);
    FAILS(ibconfig(meter, IbcTMO, T1s), EOIP);
    CHECK((ibstop(meter) & (ERR | CMPL)) == CMPL);
    CHECK(AsyncIbsta() & ERR && AsyncIberr() == EABO);

    CHECK(ask(meter, IbaTMO) == T30ms && ask(other, IbaTMO) == T1s);
    SUCCEEDS(ibtmo(meter, T30s));
    say(meter, "*IDN?\n");
    SUCCEEDS(ibrd(meter, reply, sizeof reply));
    CHECK(reply[ThreadIbcnt() - 1] == ',');
    SUCCEEDS(ibclr(meter));
}

static void several_descriptors(void)
{
    int writer = open_device(METER), reader = open_device(METER);
    SUCCEEDS(ibwrta(writer, "*IDN?\n", 6));
    SUCCEEDS(ibrd(reader, reply, sizeof reply));
    int length = ThreadIbcnt();
    FAILS(ibclr(writer), EOIP);
    SUCCEEDS(ibwait(writer, CMPL));
    CHECK(ThreadIbcnt() == 6);

    memset(reply, 0, sizeof reply);
    SUCCEEDS(ibwrta(writer, "*IDN?\n", 6));
    SUCCEEDS(ibrda(reader, reply, sizeof reply));
    SUCCEEDS(ibonl(BOARD, 0));
    while (!(ibwait(reader, 0) & CMPL))
        usleep(1000);
    CHECK((int)strlen(reply) == length);
    SUCCEEDS(ibwait(reader, CMPL));
    CHECK(ThreadIbcnt() == length && AsyncIbcnt() == length);
    SUCCEEDS(ibwait(writer, CMPL));
}

static void names(void)
{
    int board = ibfind("violet");
    CHECK(board >= 0 && ask(board, IbaBNA) == BOARD);
    int meter = ibdev(99, METER, NO_SAD, T30s, 1, 0);
    SUCCEEDS(ibbna(meter, "violet"));
    CHECK(ask(meter, IbaBNA) == BOARD);
    SUCCEEDS(ibconfig(meter, IbcBNA, 99));
    CHECK(ask(meter, IbaBNA) == 99);

    setenv("IB_NO_ERROR", "1", 1);
    FAILS(CHECK(ibfind("indigo") == -1), EARG);
    CHECK(ThreadIbcnt() == 0);
    FAILS(ibfind("gpib7"), EARG);
    FAILS(ibfind("gpib700"), EARG);
}

/* Each ibfind of a board opens a descriptor with settings of its own. */
static void board_descriptors(void)
{
    int first = ibfind("violet"), second = ibfind("violet"), timeout = ask(BOARD, IbaTMO);
    CHECK(first >= GPIB_MAX_NUM_BOARDS && second >= GPIB_MAX_NUM_BOARDS && first != second);
    SUCCEEDS(ibconfig(first, IbcEventQueue, 0));
    SUCCEEDS(ibtmo(first, T30ms));
    SUCCEEDS(ibeos(first, REOS | ','));
    SUCCEEDS(ibconfig(BOARD, IbcEOSchar, ';'));
    CHECK(ask(BOARD, IbaTMO) == timeout && ask(second, IbaTMO) == timeout && ask(first, IbaTMO) == T30ms);
    CHECK(ask(BOARD, IbaEOSchar) == ';' && ask(second, IbaEOSchar) == 0 && ask(first, IbaEOSchar) == ',');
    CHECK(ask(BOARD, IbaEOSrd) == 0 && ask(first, IbaEOSrd) == REOS);
    CHECK(ibwait(first, TIMO | SRQI) & TIMO);

    /* A read with no reply to fetch ends at its own descriptor's timeout, although the index has none. */
    SUCCEEDS(Send(second, METER, "*IDN?", 5, NLend));
    SUCCEEDS(Receive(second, METER, reply, sizeof reply, STOPend));
    SUCCEEDS(ibtmo(BOARD, TNONE));
    FAILS(Receive(first, METER, reply, sizeof reply, STOPend), EABO);

    SUCCEEDS(ibonl(second, 0));
    FAILS(ibtmo(second, T1s), EARG);
    CHECK(ask(first, IbaTMO) == T30ms && ask(BOARD, IbaTMO) == TNONE);
    SUCCEEDS(ibonl(first, 1));
    CHECK(ask(first, IbaTMO) == timeout && ask(first, IbaEOSrd) == 0 && ask(BOARD, IbaTMO) == TNONE);
    CHECK(ask(ibdev(first, METER, NO_SAD, T1s, 1, 0), IbaBNA) == BOARD);
}

static void options(void)
{
    int meter = open_device(METER);
    CHECK(ask(99, IbaBNA) == 99 && ask(BOARD, Iba7BitEOS) == 1);
    SUCCEEDS(ibconfig(meter, IbcReadAdjust, 0));
    SUCCEEDS(ibconfig(meter, IbcWriteAdjust, 0));
    SUCCEEDS(ibconfig(BOARD, IbcEventQueue, 0));
    SUCCEEDS(ibconfig(BOARD, IbcSPollBit, 0));
    SUCCEEDS(ibconfig(BOARD, IbcAUTOPOLL, 0));
    SUCCEEDS(ibsre(BOARD, 1));
    SUCCEEDS(ibrsc(BOARD, 1));
    FAILS(ibconfig(meter, IbcReadAdjust, 1), ECAP);
    FAILS(ibconfig(meter, IbcEventQueue, 0), EARG);
    FAILS(ibconfig(meter + 1, IbcReadAdjust, 0), EARG);
    SUCCEEDS(ibeos(meter, REOS | BIN | '\n'));
    CHECK(ask(meter, IbaEOSrd) == REOS && ask(meter, IbaEOSwrt) == 0 && ask(meter, IbaEOScmp) == BIN);

    /* Every option that can be read can be written back. */
    int readable = 0;
    for (int option = IbaPAD; option <= IbaRsv; option++) {
        int handles[] = {BOARD, meter}, value;
        for (int i = 0; i < 2; i++) {
            if (!(ibask(handles[i], option, &value) & ERR)) {
                readable++;
                if (ibconfig(handles[i], option, value) & ERR)
                    printf("option 0x%x of handle %d: error %d\n", option, handles[i], iberr);
            }
        }
    }
    CHECK(readable >= 40);
}

int main(int count, char **arguments)
{
    static const struct {
        const char *name;
        void (*run)(void);
    } scenarios[] = {
#define SCENARIO(name) {#name, name}
        SCENARIO(find_listeners),  SCENARIO(send_and_receive),    SCENARIO(service_request), SCENARIO(names),
        SCENARIO(responsive_read), SCENARIO(several_descriptors), SCENARIO(options),
        SCENARIO(board_descriptors)};
    alarm(60);
    request_command = arguments[count - 1];
    for (size_t i = 0; i < sizeof scenarios / sizeof *scenarios; i++) {
        if (strcmp(scenarios[i].name, arguments[1]) == 0) {
            scenarios[i].run();
            puts("passed");
        }
    }
    return 0;
}
