/* What ni4882.h and ni488.h have and linux-gpib lacks. Include one of those. */
#ifndef GPIB_WORKBENCH_NI_CALLS_H
#define GPIB_WORKBENCH_NI_CALLS_H

#include "ni-constants.h"

/* The calling convention with which programs declare their callbacks. Only 32-bit Windows needs one. */
#ifndef NI488CC
#define NI488CC
#endif

/* Runs on a thread of the library's, and returns the mask to wait for next, or 0. */
typedef int (*GpibNotifyCallback_t)(int ud, gpib_status_t status, gpib_status_t error, gpib_total_t count, void *own);

int ibfindA(const char *name);
gpib_status_t ibexpert(int ud, int option, void *input, void *output);
gpib_status_t iblck(int ud, int lock, unsigned int wait_ms, void *reserved);
gpib_status_t ibnotify(int ud, int mask, GpibNotifyCallback_t callback, void *own);
gpib_status_t ibrdfA(int ud, const char *path);
gpib_status_t ibwrtfA(int ud, const char *path);

#endif
