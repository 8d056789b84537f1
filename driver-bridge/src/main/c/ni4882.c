/* What only ni4882.h has. */
#include "forward.h"

unsigned int Ibsta(void) { return ibsta; }
unsigned int Iberr(void) { return iberr; }
unsigned int Ibcnt(void) { return ibcnt; }
