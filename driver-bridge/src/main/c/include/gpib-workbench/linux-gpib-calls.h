/* The types and functions of gpib/ib.h. Include that rather than this file. */
#ifndef GPIB_WORKBENCH_LINUX_GPIB_CALLS_H
#define GPIB_WORKBENCH_LINUX_GPIB_CALLS_H

#include "linux-gpib-constants.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef int gpib_status_t;
typedef long gpib_total_t;
typedef long gpib_count_t;
typedef int gpib_limit_t;
typedef uint16_t Addr4882_t;

#include "calls.h"
#include "older-calls.h"

/* How Send ends a message. NI swaps the values of DABend and NLend. */
enum send_eotmode { NULLend, DABend, NLend };

/* Addresses. A secondary address is 96 to 126. */
enum sad_special_address { ALL_SAD = -1, NO_SAD };
static __inline__ Addr4882_t MakeAddr(unsigned pad, unsigned sad) { return (Addr4882_t)(sad * 256 + pad % 256); }
static __inline__ unsigned GetPAD(Addr4882_t address) { return address % 256u; }
static __inline__ unsigned GetSAD(Addr4882_t address) { return address / 256u; }

/* The result of the last asynchronous transfer that this thread saw complete. */
int AsyncIbsta(void);
int AsyncIberr(void);
int AsyncIbcnt(void);
long AsyncIbcntl(void);

const char *gpib_error_string(int error);
void AllSPoll(int board, const Addr4882_t *list, short *status_bytes);
int ibevent(int ud, short *event);
int ibrsv2(int ud, int status_byte, int new_reason);
int ibspb(int ud, short *queued);
void ibvers(char **version);

#ifdef __cplusplus
}
#endif

#endif
