/* linux-gpib's C interface, as GPIB Workbench provides it. Link with -lgpib. */
#ifndef GPIB_WORKBENCH_IB_H
#define GPIB_WORKBENCH_IB_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef int gpib_status_t;
typedef long gpib_total_t;
typedef long gpib_count_t;
typedef int gpib_limit_t;
typedef uint16_t Addr4882_t;

#include "../gpib-workbench/calls.h"
#include "../gpib-workbench/older-calls.h"

/* NI has these two the other way round. */
#define DABend 1
#define NLend  2

/* Status bits that are never set here, and that a wait cannot ask for. */
#define SPOLL 0x0400
#define EVENT 0x0200

#define IbaEventQueue 0x15
#define IbaSPollBit   0x16
#define Iba7BitEOS    0x1000
#define IbcEventQueue IbaEventQueue
#define IbcSPollBit   IbaSPollBit

/* What ibevent reports. */
#define EventNone   0
#define EventDevTrg 1
#define EventDevClr 2
#define EventIFC    3

/* Bits of an IEEE 488.2 status byte. */
#define IbStbMAV 0x10
#define IbStbESB 0x20
#define IbStbRQS 0x40

/* The command bytes for a listener's, a talker's and a secondary address. */
#define MLA(address) ((uint8_t)(LAD | ((address) & 0x1F)))
#define MTA(address) ((uint8_t)(TAD | ((address) & 0x1F)))
#define MSA(address) ((uint8_t)(0x60 | ((address) & 0x1F)))

/* The outcome of the last asynchronous transfer whose end this thread saw. */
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
