/* NI's older interface, which Keysight's library has too. */
#include "gpib32.h"
#include "thread-status.h"

long ThreadIbcntl(void) { return last_count; }
