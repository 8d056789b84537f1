/* The functions that only ni4882.h declares. */
#include "forward.h"

unsigned int Ibsta(void) { return ibsta; }
unsigned int Iberr(void) { return iberr; }
unsigned int Ibcnt(void) { return ibcnt; }
