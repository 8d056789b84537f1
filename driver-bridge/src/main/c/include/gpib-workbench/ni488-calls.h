/* The types and functions of ni488.h. Include that rather than this file. */
#ifndef GPIB_WORKBENCH_NI488_CALLS_H
#define GPIB_WORKBENCH_NI488_CALLS_H

#ifdef __cplusplus
extern "C" {
#endif

typedef int gpib_status_t;
typedef long gpib_total_t;
typedef long gpib_count_t;
typedef int gpib_limit_t;
typedef short Addr4882_t;

#include "calls.h"
#include "ni-calls.h"
#include "older-calls.h"

int ibbnaA(int ud, const char *board_name);

/* These functions always fail with ECAP. Use iblck to lock an interface. */
int ibdiag(int ud, void *buffer, long count);
int ibpoke(int ud, long option, long value);
int iblock(int ud);
int iblockx(int ud, int wait_ms, const char *share_name);
int iblockxA(int ud, int wait_ms, const char *share_name);
int ibunlock(int ud);
int ibunlockx(int ud);

#ifdef __cplusplus
}
#endif

#endif
