/* The declarations that ni4882.h and ni488.h share and linux-gpib lacks. Include one of those rather than this file. */
#ifndef GPIB_WORKBENCH_NI_CALLS_H
#define GPIB_WORKBENCH_NI_CALLS_H

#include "ni-constants.h"

/* The calling convention with which programs declare their callbacks. Only 32-bit Windows needs one. */
#ifndef NI488CC
#define NI488CC
#endif

/* The callback runs on a library thread. It returns the next mask to wait for, or 0 to stop. */
typedef int (*GpibNotifyCallback_t)(
    int ud, gpib_status_t status, gpib_status_t error, gpib_total_t count, void *user_data);

int ibfindA(const char *name);
gpib_status_t ibexpert(int ud, int option, void *input, void *output);
gpib_status_t iblck(int ud, int lock, unsigned int wait_ms, void *reserved);
gpib_status_t ibnotify(int ud, int mask, GpibNotifyCallback_t callback, void *user_data);
gpib_status_t ibrdfA(int ud, const char *path);
gpib_status_t ibwrtfA(int ud, const char *path);

#endif
