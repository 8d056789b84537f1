/* NI's current interface: unsigned status, size_t counts, and ibconfig in place of ibsre and ibeos. */
#include <stddef.h>
typedef unsigned int status_t;
typedef size_t count_t;
#define HAS_CICPROT 0
#include "ni.h"
#include "thread-status.h"

status_t Ibsta(void) { return last_status; }
status_t Iberr(void) { return last_error; }
status_t Ibcnt(void) { return last_count; }

status_t ibask(int ud, int option, int *value) {
    log_on("ibask", ud, " %d", option, 0);
    struct handle *h = enter(ud, EITHER);
    if (!h) return last_status;
    if (option == EOS) *value = h->now.eos;
    return leave(h, option == EOS ? OK : ask(h, option, value), 0, 0);
}

status_t ibconfig(int ud, int option, int value) {
    log_on("ibconfig", ud, " %d %d", option, value);
    struct handle *h = enter(ud, EITHER);
    if (!h) return last_status;
    int error = option == SRE ? drive_ren(h, value) : OK;
    if (option == EOS) h->now.eos = value;
    else if (error == OK) error = configure(h, option, value);
    return leave(h, error, 0, 0);
}

void FindLstn(int ud, const unsigned short *pads, unsigned short *found, size_t limit) {
    find_listeners(ud, pads, found, limit, true);
}
