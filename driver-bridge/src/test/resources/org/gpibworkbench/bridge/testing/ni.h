/* What NI's two interfaces, and the libraries that copy them, have in common. */
#define BOARDS 100
#define FIRST_DESCRIPTOR 31256
#define NLend 1
#define DABend 2
#define NOBODY_THERE EBUS
#define BAD_HANDLE EHDL
#include "calls.h"

/* iberr keeps its old value after a success. */
static status_t report(struct handle *h, int error, int bits, int count) {
    if (error != OK) last_error = error;
    last_count = count;
    return last_status = CMPL | bits | (error != OK ? ERR : 0) | (h && h->in_charge ? CIC : 0);
}

static struct handle *open_board(int index) {
    if (board_exists(index) && !scenario("offline")) return board_at(index);
    if (board_exists(index)) report(NULL, EDVR, 0, (int)0xE1080080);
    else if (index < 4) report(NULL, ENEB, 0, 0);
    else report(NULL, EDVR, 0, (int)0xE014002C);
    return NULL;
}

static void on_bad_handle(int ud) {
    (void)ud;
}

/* A system controller takes charge by itself. */
static void before_device_traffic(struct handle *h) {
    if (!h->board->in_charge && !scenario("not-system-controller")) h->board->in_charge = h->board->ren = true;
}

int ibdev(int index, int pad, int sad, int tmo, int eot, int eos) {
    log_on("ibdev", index, " %d %d", pad, sad);
    struct handle *board = open_board(index);
    return board ? open_device(board, pad, sad, tmo, eot, eos) : -1;
}

/* DEV3 has a shorter timeout, and DEV5 has become "meter". Those from DEV17 up are on board 1. */
int ibfindA(const char *name) {
    log_call(name, strlen(name), "ibfind");
    int n = 0;
    bool meter = strcasecmp(name, "meter") == 0;
    if (!meter && (sscanf(name, "DEV%d", &n) != 1 || n < 1 || n > 32 || n == 5)) {
        report(NULL, EDVR, 0, (int)0xE0140035);
        return -1;
    }
    struct handle *board = open_board(n > 16);
    return board ? open_device(board, meter ? 22 : (n - 1) % 16 + 1, 0, n == 3 ? T1s : 13, 1, meter ? REOS | '\n' : 0) : -1;
}

status_t ibonl(int ud, int online) {
    return set_online(ud, online);
}

status_t ibcmd(int ud, const void *bytes, count_t count) {
    return send_commands(ud, bytes, count, (int)count);
}

status_t ibwrt(int ud, const void *bytes, count_t count) {
    return write_data(ud, bytes, count);
}
