/* The types and functions of ni4882.h. Include that rather than this file. */
#ifndef GPIB_WORKBENCH_NI4882_CALLS_H
#define GPIB_WORKBENCH_NI4882_CALLS_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef unsigned int gpib_status_t;
typedef unsigned int gpib_total_t;
typedef size_t gpib_count_t;
typedef size_t gpib_limit_t;
typedef short Addr4882_t;

#include "calls.h"
#include "ni-calls.h"

/* The outcome of the last call on any thread. */
unsigned int Ibsta(void);
unsigned int Iberr(void);
unsigned int Ibcnt(void);

/* NI's library does not export these names, so they are macros, and a program built here still loads with NI's. */
#define ThreadIbcntl ThreadIbcnt
#define ibfind       ibfindA
#define ibrdf        ibrdfA
#define ibwrtf       ibwrtfA
#define ibdma(ud, value) ibconfig(ud, IbcDMA, value)
#define ibeos(ud, value) ibconfig(ud, IbcEOS, value)
#define ibeot(ud, value) ibconfig(ud, IbcEOT, value)
#define ibist(ud, value) ibconfig(ud, IbcIst, value)
#define ibpad(ud, value) ibconfig(ud, IbcPAD, value)
#define ibrsc(ud, value) ibconfig(ud, IbcSC, value)
#define ibrsv(ud, value) ibconfig(ud, IbcRsv, value)
#define ibsad(ud, value) ibconfig(ud, IbcSAD, value)
#define ibsre(ud, value) ibconfig(ud, IbcSRE, value)
#define ibtmo(ud, value) ibconfig(ud, IbcTMO, value)

#ifdef __cplusplus
}
#endif

#endif
