/* What command bytes do to the instruments and to the board. Device-level calls go round all this. */
#include "bench.h"

enum { GTL = 1, SDC = 4, PPC = 5, GET = 8, TCT = 9, LLO = 0x11, DCL = 0x14, PPU = 0x15 };
enum { LISTEN = 0x20, UNL = 0x3F, TALK = 0x40, UNT = 0x5F, PPD = 0x70 };

struct role {
    bool in_charge, attention, talks, listens;
};

static void address_instrument(struct instrument *it, int primary, int secondary) {
    if (it->sad != secondary) return;
    if (primary == LISTEN + it->pad) it->listens = true;
    if (primary == TALK + it->pad) it->talks = true;
}

static void hear_command(struct role *board, int own_pad, int command) {
    static int primary;
    if (command < FIRST_SAD) primary = command;
    board->attention = true;
    if (command == UNL || command == LISTEN + own_pad) board->listens = command != UNL;
    if (command >= TALK && command <= UNT) board->talks = command == TALK + own_pad;
    if (command == TCT && !board->talks) board->in_charge = board->attention = false;
    FOR_EACH_INSTRUMENT(it) {
        if (command == UNL) it->listens = false;
        if (command >= TALK && command <= UNT) it->talks = false;
        address_instrument(it, primary, command < FIRST_SAD ? NO_SAD : command);
        if (command == DCL || (command == SDC && it->listens)) clear_instrument(it);
        if (command == GET && it->listens) trigger_instrument(it);
        if (command == PPU) it->poll_response = 0;
        if (command >= FIRST_SAD && primary == PPC && it->listens) it->poll_response = command;
    }
}

static struct instrument *talker(void) {
    FOR_EACH_INSTRUMENT(it) if (it->talks) return it;
    return NULL;
}

/* Tells whether anything listened. */
static bool send_to_listeners(const char *bytes, size_t length, bool eoi) {
    bool heard = false;
    FOR_EACH_INSTRUMENT(it) {
        if (it->listens) hear(it, bytes, length, eoi);
        heard |= it->listens;
    }
    return heard;
}

/* Besides those that were configured, one instrument always answers on DIO8. */
static int parallel_poll(void) {
    int lines = 0x80;
    FOR_EACH_INSTRUMENT(it) {
        bool enabled = it->poll_response >= FIRST_SAD && it->poll_response < PPD;
        if (enabled && it->requesting == ((it->poll_response & 8) != 0)) lines |= 1 << (it->poll_response & 7);
    }
    return lines;
}
