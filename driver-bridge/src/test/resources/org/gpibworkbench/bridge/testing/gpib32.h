/* NI's older interface, but for the way in which it gives out its status: int status and long counts. */
typedef int status_t;
typedef long count_t;
#define HAS_CICPROT 1
#include "ni.h"
#include "older-calls.h"

int ibask(int ud, int option, int *value) {
    log_on("ibask", ud, " %d", option, 0);
    struct handle *h = enter(ud, EITHER);
    return h ? leave(h, ask(h, option, value), 0, 0) : last_status;
}

void FindLstn(int ud, const unsigned short *pads, unsigned short *found, int limit) {
    find_listeners(ud, pads, found, limit, true);
}
