/*
 * The calls that every flavour has. The file that includes this one first defines the types status_t and count_t and
 * the constants below, and afterwards the functions that are only declared here.
 *
 *   BOARDS, FIRST_DESCRIPTOR   how handles are numbered
 *   IS_LINUX_GPIB              whether it has the defects that do not need a function of their own
 *   HAS_CICPROT                whether the CIC protocol can be turned on
 *   NLend, DABend              the end modes of Send
 *   NOBODY_THERE, BAD_HANDLE   the errors for an unpowered bus and for a handle that will not do
 */
#include "addressing.h"
#include <stdatomic.h>
#include <time.h>

enum { ERR = 0x8000, TIMO = 0x4000, END = 0x2000, SRQI = 0x1000, RQS = 0x800, CMPL = 0x100 };
enum { CIC = 0x20, ATN = 0x10, TACS = 8, LACS = 4 };
enum { OK = -1, EDVR, ECIC, ENOL, EADR, EARG, ESAC, EABO, ENEB, EOIP = 10, ECAP, EBUS = 14, ECNF = 17, ETAB = 20, ELCK, EHDL = 23 };
enum { PAD = 1, SAD, TMO, EOT, SC = 0xA, SRE, EOSrd, EOSwrt, EOScmp, EOSchar, SPollTime = 0x18, UnAddr = 0x1B, EOS = 0x25 };
enum { READDR = 6, AUTOPOLL, CICPROT, TIMING = 0x11, PPollTime = 0x19, HSCableLength = 0x1F, SerialNumber = 0x23, BNA = 0x200 };
enum { IbcPPC = 5, PP2 = 0x10, DMA = 0x12, IbcSendLLO = 0x17, EndBitIsNormal = 0x1A, Ist = 0x20, Rsv, LON };
enum { REOS = 0x400, XEOS = 0x800, BIN = 0x1000, NOADDR = 0xFFFF, T1s = 11, T3s = 12, DESCRIPTORS = 4080 };
enum level { BOARD, DEVICE, EITHER };

struct settings {
    int pad, sad, tmo, eot, eos, spoll_time, unaddr, readdr, autopoll, cicprot, timing, ppoll_time, hs488;
    int ppc, pp2, dma, send_llo, end_is_normal, ist, rsv, lon, resigned;
};

/* An asynchronous transfer, from its start until its outcome has been fetched. */
struct transfer {
    bool pending, done;
    int error, bits, count;
    char *buffer;
    count_t limit;
    long long began;
};

struct handle {
    bool open, is_device, ended, ren, sre;
    int queued_poll;
    struct role role;
    struct transfer transfer;
    atomic_bool busy;
    struct handle *board;
    struct settings now, defaults;
    char name[16];
};

static struct handle boards[BOARDS], devices[DESCRIPTORS];
static _Thread_local status_t last_status;
static _Thread_local int last_error, last_count;

/* The board, or NULL with the status set. */
static struct handle *open_board(int index);
/* Records an outcome: an error or OK, status bits, and a count. The handle may be NULL. */
static status_t report(struct handle *h, int error, int bits, int count);
/* Sees a handle that is neither a board nor an open descriptor. */
static void on_bad_handle(int ud);
/* Sees a device call that is about to use the bus. */
static void before_device_traffic(struct handle *h);

#include "plot-key.h"

static struct handle *board_at(int index) {
    struct handle *h = &boards[index];
    if (!h->open) {
        h->open = true;
        h->board = h;
        h->now = h->defaults = (struct settings){.tmo = T3s, .eot = 1, .spoll_time = T1s, .timing = 2, .end_is_normal = 1};
        snprintf(h->name, sizeof h->name, "%d", index);
    }
    load_kernel_state(h);
    return h;
}

static struct handle *device_at(int ud) {
    bool in_table = ud >= FIRST_DESCRIPTOR && ud < FIRST_DESCRIPTOR + DESCRIPTORS;
    return in_table && devices[ud - FIRST_DESCRIPTOR].open ? &devices[ud - FIRST_DESCRIPTOR] : NULL;
}

/* A device goes by its address in the log, and a board by its index. */
static void log_on(const char *function, int ud, const char *format, int first, int second) {
    char numbers[32];
    snprintf(numbers, sizeof numbers, format, first, second);
    if (device_at(ud)) log_call(NULL, 0, "%s %s%s", function, device_at(ud)->name, numbers);
    else log_call(NULL, 0, "%s %d%s", function, ud, numbers);
}

static status_t leave(struct handle *h, int error, int bits, int count) {
    if (h) h->busy = false;
    return report(h, error, bits, count);
}

/* The bits of the status word that describe a handle rather than a call. */
static int state_of(const struct handle *h) {
    if (!h || h->is_device) return h && h->queued_poll ? RQS : 0;
    const struct role *is = &h->role;
    int in_charge = is->in_charge ? CIC | (srq_is_asserted() ? SRQI : 0) : 0;
    return in_charge | (is->attention ? ATN : 0) | (is->talks ? TACS : 0) | (is->listens ? LACS : 0);
}

static struct handle *enter_during_transfer(int ud, enum level level) {
    if (scenario("chatty")) {
        printf("%0100000d\n", ud);
        fprintf(stderr, "%0100000d\n", ud);
    }
    struct handle *h = device_at(ud);
    if (ud >= 0 && ud < BOARDS) {
        if (!(h = open_board(ud))) return NULL;
    } else if (!h) {
        on_bad_handle(ud);
    }
    if (!h || level == (h->is_device ? BOARD : DEVICE)) {
        report(h, BAD_HANDLE, 0, 0);
        return NULL;
    }
    if (atomic_exchange(&h->busy, true)) abort(); /* Two threads are using one descriptor. */
    return h;
}

static struct handle *enter(int ud, enum level level) {
    struct handle *h = enter_during_transfer(ud, level);
    if (!h || !h->transfer.pending) return h;
    leave(h, EOIP, 0, 0);
    return NULL;
}

/* As enter, for a call that sends command bytes. */
static struct handle *enter_bus(int ud, enum level level) {
    struct handle *h = enter(ud, level);
    if (!h) return NULL;
    if (h->is_device) before_device_traffic(h);
    int error = !h->board->role.in_charge ? ECIC : scenario("empty-bus") ? NOBODY_THERE : OK;
    if (error == OK) return h;
    leave(h, error, 0, 0);
    return NULL;
}

static long long micros_of(int timeout) {
    long long micros = timeout % 2 ? 10 : 3;
    for (int i = 0; i < timeout / 2; i++) micros *= 10;
    return micros;
}

static void wait_out(int timeout) {
    while (timeout == 0) pause();
    long long micros = micros_of(timeout);
    nanosleep(&(struct timespec){micros / 1000000, micros % 1000000 * 1000}, NULL);
}

static bool is_eos(const struct handle *h, int flag, char byte) {
    return (h->now.eos & flag) && ((h->now.eos ^ byte) & (h->now.eos & BIN ? 0xFF : 0x7F)) == 0;
}

static void name_address(char name[16], int pad, int sad) {
    snprintf(name, 16, sad ? "%d:%d" : "%d", pad & 0xFF, (sad - FIRST_SAD) & 0xFF);
}

static int open_device(struct handle *board, int pad, int sad, int tmo, int eot, int eos) {
    struct handle *h = devices;
    while (h->open) h++;
    *h = (struct handle){.open = true, .is_device = true, .board = board};
    h->now = h->defaults = (struct settings){pad, sad, tmo, eot, eos, T1s, .end_is_normal = 1};
    name_address(h->name, pad, sad);
    report(h, OK, 0, 0);
    return FIRST_DESCRIPTOR + (int)(h - devices);
}

static int *plain_setting(struct handle *h, int option) {
    switch (option) {
    case PAD: return &h->now.pad;
    case SAD: return &h->now.sad;
    case TMO: return &h->now.tmo;
    case EOT: return &h->now.eot;
    case SPollTime: return h->is_device ? &h->now.spoll_time : NULL;
    case UnAddr: return h->is_device ? &h->now.unaddr : NULL;
    case READDR: return h->is_device ? &h->now.readdr : NULL;
    case AUTOPOLL: return h->is_device ? NULL : &h->now.autopoll;
    case CICPROT: return h->is_device || !HAS_CICPROT ? NULL : &h->now.cicprot;
    case TIMING: return h->is_device ? NULL : &h->now.timing;
    case PPollTime: return h->is_device ? NULL : &h->now.ppoll_time;
    case HSCableLength: return h->is_device ? NULL : &h->now.hs488;
    case IbcPPC: return h->is_device ? NULL : &h->now.ppc;
    case PP2: return h->is_device ? NULL : &h->now.pp2;
    case DMA: return h->is_device ? NULL : &h->now.dma;
    case IbcSendLLO: return h->is_device ? NULL : &h->now.send_llo;
    case EndBitIsNormal: return &h->now.end_is_normal;
    case Ist: return h->is_device ? NULL : &h->now.ist;
    case Rsv: return h->is_device ? NULL : &h->now.rsv;
    case LON: return h->is_device || IS_LINUX_GPIB ? NULL : &h->now.lon;
    default: return NULL;
    }
}

static int eos_bits(int option) {
    return option == EOSrd ? REOS : option == EOSwrt ? XEOS : option == EOScmp ? BIN : option == EOSchar ? 0xFF : 0;
}

static bool is_system_controller(const struct handle *board) {
    return !scenario("not-system-controller") && !board->now.resigned;
}

/* Reads one of the options that every flavour has. */
static int ask(struct handle *h, int option, int *value) {
    if (plain_setting(h, option)) *value = *plain_setting(h, option);
    else if (option == EOSchar) *value = h->now.eos & 0xFF;
    else if (eos_bits(option)) *value = (h->now.eos & eos_bits(option)) != 0;
    else if (option == SC && !h->is_device) *value = is_system_controller(h);
    else if (option == SRE && !h->is_device) *value = h->sre;
    else if (option == BNA && h->is_device) *value = (int)(h->board - boards);
    else if (option == SerialNumber && !h->is_device && BOARDS == 100) *value = 0x01ABCDEF;
    else return EARG;
    return OK;
}

/* Changes one of the options that every flavour has. SRE is only stored. */
static int configure(struct handle *h, int option, int value) {
    int bits = eos_bits(option);
    if (option == HSCableLength && scenario("no-hs488")) return ECAP;
    if (option == IbcPPC && value && !h->now.pp2) return ECAP;
    if (IS_LINUX_GPIB && option == DMA) return value ? OK : ECAP;
    if (IS_LINUX_GPIB && (option == IbcSendLLO ? value : option == EndBitIsNormal && !value)) return ECAP;
    if (plain_setting(h, option)) *plain_setting(h, option) = value;
    else if (bits) h->now.eos = (h->now.eos & ~bits) | (option == EOSchar ? value & bits : value ? bits : 0);
    else if (option == SRE && !h->is_device) h->sre = value;
    else if (option == SC && !h->is_device) h->now.resigned = !value;
    else return EARG;
    store_kernel_state(h);
    return OK;
}

static int drive_ren(struct handle *h, int asserted) {
    if (h->is_device) return EARG;
    if (!is_system_controller(h)) return ESAC;
    h->ren = asserted;
    store_kernel_state(h);
    return OK;
}

static status_t set_online(int ud, int online) {
    log_on("ibonl", ud, " %d", online, 0);
    struct handle *h = enter_during_transfer(ud, EITHER);
    if (!h) return last_status;
    h->transfer.pending = false;
    h->queued_poll = 0;
    h->now = h->defaults;
    h->open = online || !h->is_device;
    return leave(h, OK, 0, 0);
}

/* As enter_bus, but a board that is a listener only or has given up system control need not be in charge. */
static struct handle *enter_transfer(int ud) {
    bool is_passive = ud >= 0 && ud < BOARDS && (boards[ud].now.lon || boards[ud].now.resigned);
    return is_passive ? enter(ud, BOARD) : enter_bus(ud, EITHER);
}

static void command(struct handle *h, int byte) {
    abort_plot();
    hear_command(&h->board->role, h->board->now.pad, byte & 0x7F);
}

/* linux-gpib counts no command bytes. */
static status_t send_commands(int ud, const char *bytes, count_t count) {
    log_call(bytes, count, "ibcmd %d", ud);
    struct handle *h = enter_bus(ud, BOARD);
    for (count_t i = 0; h && i < count; i++) command(h, bytes[i]);
    return h ? leave(h, OK, 0, IS_LINUX_GPIB ? 0 : (int)count) : last_status;
}

static status_t write_data(int ud, const char *bytes, count_t count) {
    log_call(bytes, count, "ibwrt %s", device_at(ud) ? device_at(ud)->name : "?");
    struct handle *h = enter_transfer(ud);
    if (!h) return last_status;
    struct instrument *it = instrument_at(h->now.pad, h->now.sad);
    if (!h->is_device && !h->role.talks) return leave(h, EADR, 0, 0);
    if (!h->is_device && is_plotting()) {
        answer_plot(h, bytes, count);
        return leave(h, OK, 0, (int)count);
    }
    if (h->is_device ? !it : !send_to_listeners(bytes, 0, false)) return leave(h, ENOL, 0, 0);
    for (count_t i = 0; i < count; i++) {
        bool eoi = is_eos(h, XEOS, bytes[i]) || (h->now.eot && i + 1 == count);
        if (h->is_device) hear(it, bytes + i, 1, eoi);
        else send_to_listeners(bytes + i, 1, eoi);
    }
    h->ended = h->now.eot;
    return leave(h, OK, 0, (int)count);
}

/* Takes what a device, or for a board the talker, has ready, and returns how much that was. */
static int take_reply(struct handle *h, char *buffer, count_t limit) {
    struct instrument *it = h->is_device ? instrument_at(h->now.pad, h->now.sad) : talker();
    count_t count = 0;
    h->ended = false;
    while (count < limit && !h->ended && has_reply(it)) {
        char byte = buffer[count++] = it->reply[it->reply_sent++];
        h->ended = is_eos(h, REOS, byte) || (it->reply_has_eoi && !has_reply(it));
    }
    return (int)count;
}

static status_t read_data(struct handle *h, char *buffer, count_t limit) {
    if (scenario("read-fails")) return leave(h, EDVR, 0, 5);
    start_plot_if_ready(h);
    if (!h->is_device && !h->role.listens && !h->now.lon) return leave(h, EADR, 0, 0);
    if (!h->is_device && is_plotting() && interrupts_read(h)) return leave(h, EDVR, 0, 5);
    if (!h->is_device && is_plotting()) {
        int taken = take_plot(h, buffer, limit);
        return leave(h, OK, h->ended ? END : 0, taken);
    }
    if (h->is_device && scenario("stays-addressed")) {
        int commands[] = {UNL, LISTEN + h->board->now.pad, TALK + h->now.pad, h->now.sad};
        for (int i = 0; i < (h->now.sad ? 4 : 3); i++) hear_command(&h->board->role, h->board->now.pad, commands[i]);
        h->board->role.attention = false;
    }
    int count = take_reply(h, buffer, limit);
    struct instrument *it = h->is_device ? instrument_at(h->now.pad, h->now.sad) : talker();
    bool shows_end = h->ended && (h->now.end_is_normal || (it->reply_has_eoi && !has_reply(it)));
    if (h->ended || (count_t)count == limit) return leave(h, OK, shows_end ? END : 0, count);
    wait_out(h->now.tmo);
    return leave(h, EABO, TIMO, count);
}

static void find_listeners(int ud, const unsigned short *pads, unsigned short *found, size_t limit, bool secondaries) {
    log_on("FindLstn", ud, "", 0, 0);
    struct handle *h = enter_bus(ud, BOARD);
    if (!h) return;
    int error = scenario("no-ndac") ? ECAP : OK;
    size_t count = 0;
    for (; *pads != NOADDR && error == OK; pads++) {
        bool bare = listens(*pads, NO_SAD);
        for (int sad = bare ? NO_SAD : FIRST_SAD; sad <= (bare || !secondaries ? NO_SAD : LAST_SAD); sad++) {
            if (*pads == h->now.pad || !listens(*pads, sad)) continue;
            if (count == limit) error = ETAB;
            else found[count++] = *pads | sad << 8;
        }
    }
    leave(h, error, 0, (int)count);
}

status_t ibrd(int ud, char *buffer, count_t limit) {
    log_on("ibrd", ud, "", 0, 0);
    struct handle *h = enter_transfer(ud);
    return h ? read_data(h, buffer, limit) : last_status;
}

status_t ibrsp(int ud, char *status_byte) {
    log_on("ibrsp", ud, "", 0, 0);
    struct handle *h = enter_bus(ud, DEVICE);
    if (!h) return last_status;
    int polled = h->queued_poll ? h->queued_poll : poll_instrument(instrument_at(h->now.pad, h->now.sad));
    h->queued_poll = 0;
    if (polled < 0) {
        wait_out(h->now.spoll_time);
        return leave(h, EABO, TIMO, 0);
    }
    *status_byte = (char)polled;
    return leave(h, OK, 0, 0);
}

status_t ibrpp(int ud, char *lines) {
    log_on("ibrpp", ud, "", 0, 0);
    struct handle *h = enter_bus(ud, EITHER);
    if (!h) return last_status;
    *lines = (char)parallel_poll();
    return leave(h, OK, 0, 0);
}

/* It leaves the previous value in iberr. */
status_t ibppc(int ud, int response) {
    log_on("ibppc", ud, " %d", response, 0);
    struct handle *h = device_at(ud) ? enter_bus(ud, DEVICE) : enter(ud, BOARD);
    if (!h) return last_status;
    if (!h->is_device && response && !h->now.pp2) return leave(h, ECAP, 0, 0);
    struct instrument *it = instrument_at(h->now.pad, h->now.sad);
    if (h->is_device && it) it->poll_response = response;
    leave(h, OK, 0, 0);
    last_error = h->now.ppc;
    h->now.ppc = response;
    return last_status;
}

static status_t drive_atn(const char *function, int ud, int argument, bool asserted) {
    log_on(function, ud, " %d", argument, 0);
    struct handle *h = enter_bus(ud, BOARD);
    if (h) h->role.attention = asserted;
    if (h && asserted) abort_plot();
    return h ? leave(h, OK, 0, 0) : last_status;
}

status_t ibcac(int ud, int synchronous) { return drive_atn("ibcac", ud, synchronous, true); }
status_t ibgts(int ud, int shadow) { return drive_atn("ibgts", ud, shadow, false); }

status_t ibclr(int ud) {
    log_on("ibclr", ud, "", 0, 0);
    struct handle *h = enter_bus(ud, DEVICE);
    if (!h) return last_status;
    clear_instrument(instrument_at(h->now.pad, h->now.sad));
    return leave(h, OK, 0, 0);
}

status_t ibtrg(int ud) {
    log_on("ibtrg", ud, "", 0, 0);
    struct handle *h = enter_bus(ud, DEVICE);
    if (!h) return last_status;
    trigger_instrument(instrument_at(h->now.pad, h->now.sad));
    return leave(h, OK, 0, 0);
}

status_t ibloc(int ud) {
    log_on("ibloc", ud, "", 0, 0);
    struct handle *h = device_at(ud) ? enter_bus(ud, DEVICE) : enter(ud, BOARD);
    return h ? leave(h, OK, 0, 0) : last_status;
}

status_t ibln(int ud, int pad, int sad, short *found) {
    log_on("ibln", ud, " %d %d", pad, sad);
    struct handle *h = enter_bus(ud, IS_LINUX_GPIB ? BOARD : EITHER);
    if (!h) return last_status;
    *found = listens(pad, sad);
    return leave(h, OK, 0, 0);
}

status_t iblines(int ud, short *lines) {
    enum { NDAC = 0x02, REN = 0x10, SRQ = 0x20 };
    log_on("iblines", ud, "", 0, 0);
    struct handle *h = enter(ud, BOARD);
    if (!h) return last_status;
    int sensed = scenario("no-ndac") ? 0xFF & ~NDAC : 0xFF;
    int asserted = (h->ren ? REN : 0) | (srq_is_asserted() ? SRQ : 0) | (scenario("ndac-held") ? NDAC : 0);
    *lines = (short)(sensed | asserted << 8);
    return leave(h, OK, 0, 0);
}

status_t ibsic(int ud) {
    log_on("ibsic", ud, "", 0, 0);
    struct handle *h = enter(ud, BOARD);
    if (!h) return last_status;
    if (!is_system_controller(h)) return leave(h, ESAC, 0, 0);
    h->role.in_charge = true;
    command(h, UNT);
    command(h, UNL);
    return leave(h, OK, 0, 0);
}

status_t ibcmd(int ud, const void *bytes, count_t count) {
    return send_commands(ud, bytes, count);
}

status_t ibwrt(int ud, const void *bytes, count_t count);

#ifndef ALL_SPOLL
#define ALL_SPOLL AllSpoll
#endif
#include "asynchronous.h"
#include "routines.h"
