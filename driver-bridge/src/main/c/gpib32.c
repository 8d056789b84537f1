/* The functions that only ni488.h declares. */
#include "forward.h"

int ibbnaA(int ud, const char *board_name) { return ibbna(ud, board_name); }
int ibrdf(int ud, const char *path) { return ibrdfA(ud, path); }

/* NI has withdrawn these functions. They are exported so that a program that refers to one can still load. */
#pragma GCC diagnostic ignored "-Wunused-parameter"
int ibdiag(int ud, void *buffer, long count) { return refuse(ECAP, 0).status; }
int ibpoke(int ud, long option, long value) { return refuse(ECAP, 0).status; }
int iblock(int ud) { return refuse(ECAP, 0).status; }
int iblockx(int ud, int wait_ms, const char *share_name) { return refuse(ECAP, 0).status; }
int iblockxA(int ud, int wait_ms, const char *share_name) { return refuse(ECAP, 0).status; }
int ibunlock(int ud) { return refuse(ECAP, 0).status; }
int ibunlockx(int ud) { return refuse(ECAP, 0).status; }
