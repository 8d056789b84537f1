/* The functions of ni488.h and gpib/ib.h that ni4882.h has dropped or turned into macros. Include one of those. */
#ifndef GPIB_WORKBENCH_OLDER_CALLS_H
#define GPIB_WORKBENCH_OLDER_CALLS_H

long ThreadIbcntl(void);

int ibfind(const char *name);
int ibbna(int ud, const char *board_name);
int ibdma(int ud, int on);
int ibeos(int ud, int eos);
int ibeot(int ud, int eoi);
int ibist(int ud, int set);
int ibpad(int ud, int pad);
int ibrdf(int ud, const char *path);
int ibrsc(int ud, int system_controller);
int ibrsv(int ud, int status_byte);
int ibsad(int ud, int sad);
int ibsre(int ud, int asserted);
int ibtmo(int ud, int timeout);
int ibwrtf(int ud, const char *path);

#endif
