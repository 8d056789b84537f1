/* The functions that only gpib/ib.h declares. */
#include <errno.h>
#include <limits.h>
#include <stdio.h>

#include "forward.h"

int AsyncIbsta(void) { return last_transfer().status; }
int AsyncIberr(void) { return last_transfer().error; }
int AsyncIbcnt(void) { return last_transfer().count; }
long AsyncIbcntl(void) { return last_transfer().count; }

void AllSPoll(int board, const Addr4882_t *list, short *status_bytes) { AllSpoll(board, list, status_bytes); }

/* Gives the linux-gpib release that this library implements. Programs parse the string, so it holds nothing else. */
void ibvers(char **version)
{
    static char release[] = "4.3.7";
    if (version)
        *version = release;
}

int ibevent(int ud, short *event)
{
    (void)ud, (void)event;
    return refuse(ECAP, 0).status;
}

/* NI-488.2 cannot set a status byte that has bit 6 set without also requesting service. */
int ibrsv2(int ud, int status_byte, int new_reason)
{
    return status_byte & IbStbRQS && !new_reason ? refuse(ECAP, 0).status : ibrsv(ud, status_byte);
}

/* NI-488.2 reports only whether the queue is empty. That is enough for a program that polls until it is. */
int ibspb(int ud, short *queued)
{
    if (!queued)
        return refuse(EARG, 0).status;
    int status = ibwait(ud, 0);
    if (!(status & ERR))
        *queued = (status & RQS) != 0;
    return status;
}

/* linux-gpib's ibrdf appends to the file, whereas NI's overwrites it. */
int ibrdf(int ud, const char *path)
{
    FILE *file = path ? fopen(path, "ae") : NULL;
    if (!file)
        return (path ? refuse(EFSO, errno) : refuse(EARG, 0)).status;
    char piece[16384];
    struct result result;
    size_t total = 0;
    int failure = 0;
    do {
        result = CALL(IBRD, ud, NUMBERS(sizeof piece), .buffer = piece, .room = sizeof piece);
        total += result.stored;
        if (fwrite(piece, 1, result.stored, file) < result.stored)
            failure = errno;
        else if (total > INT_MAX - sizeof piece)
            failure = EFBIG;
    } while (!failure && !(result.status & (ERR | END)) && result.stored == sizeof piece);
    if (fclose(file) != 0 && !failure)
        failure = errno;
    if (!(result.status & ERR && result.error == EDVR))
        result.count = (int)total;
    return (failure ? refuse(EFSO, failure) : publish(result)).status;
}

const char *gpib_error_string(int error)
{
    switch (error) {
    case EDVR: return "EDVR: The driver or the operating system failed.";
    case ECIC: return "ECIC: The board is not the controller in charge.";
    case ENOL: return "ENOL: Nothing is listening at that address.";
    case EADR: return "EADR: The board is not addressed for this transfer.";
    case EARG: return "EARG: The driver refused an argument.";
    case ESAC: return "ESAC: The board is not the system controller.";
    case EABO: return "EABO: The transfer was stopped before it finished.";
    case ENEB: return "ENEB: The board is not there.";
    case EDMA: return "EDMA: A DMA transfer failed.";
    case EOIP: return "EOIP: An asynchronous transfer is still running.";
    case ECAP: return "ECAP: The adapter or its driver cannot do this.";
    case EFSO: return "EFSO: A file could not be read or written.";
    case EBUS: return "EBUS: No device accepted the command bytes.";
    case ESTB: return "ESTB: Serial poll replies were lost because their queue was full.";
    case ESRQ: return "ESRQ: SRQ is stuck on.";
    case ECNF: return "ECNF: linux-gpib could not read gpib.conf.";
    case ETAB: return "ETAB: More listeners were found than the limit allows, or no device was requesting service.";
    case ELCK: return "ELCK: Another program has locked the interface.";
    case EARM: return "EARM: The ibnotify callback could not be rearmed.";
    case EHDL: return "EHDL: The handle is closed or of the wrong kind for this call.";
    case WCFG: return "WCFG: The driver warns about its configuration.";
    case EWIP: return "EWIP: Another wait is already running on this handle.";
    case ERST: return "ERST: The interface was reset during a wait.";
    case EPWR: return "EPWR: The interface lost power.";
    default: return "Unknown error.";
    }
}
