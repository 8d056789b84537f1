/* ADLINK's look-alike, which has no Thread functions, and a spelling of its own. */
#define ALL_SPOLL AllSPoll
#include "gpib32.h"

int gpib_get_globals(int *ibsta, int *iberr, int *ibcnt, long *ibcntl) {
    *iberr = last_error;
    *ibcntl = *ibcnt = last_count;
    return *ibsta = last_status;
}
