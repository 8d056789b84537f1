/*
 * The functions that all three libraries export. Include ni4882.h, ni488.h or gpib/ib.h rather than this file: each of
 * those first defines the types, whose widths differ between the libraries.
 */
#ifndef GPIB_WORKBENCH_CALLS_H
#define GPIB_WORKBENCH_CALLS_H

/* The outcome of the last call on any thread. */
extern volatile gpib_status_t ibsta, iberr, ibcnt;
extern volatile gpib_total_t ibcntl;

/* The outcome of the last call on this thread. */
gpib_status_t ThreadIbsta(void);
gpib_status_t ThreadIberr(void);
gpib_status_t ThreadIbcnt(void);

/* ud is a board's index, or a descriptor from ibdev or ibfind. Those two return -1 if they fail. */
int ibdev(int board, int pad, int sad, int timeout, int eoi, int eos);
gpib_status_t ibask(int ud, int option, int *value);
gpib_status_t ibcac(int ud, int synchronous);
gpib_status_t ibclr(int ud);
gpib_status_t ibcmd(int ud, const void *commands, gpib_count_t count);
gpib_status_t ibcmda(int ud, const void *commands, gpib_count_t count);
gpib_status_t ibconfig(int ud, int option, int value);
gpib_status_t ibgts(int ud, int shadow);
gpib_status_t iblines(int ud, short *lines);
gpib_status_t ibln(int ud, int pad, int sad, short *found);
gpib_status_t ibloc(int ud);
gpib_status_t ibonl(int ud, int online);
gpib_status_t ibpct(int ud);
gpib_status_t ibppc(int ud, int response);
gpib_status_t ibrd(int ud, void *buffer, gpib_count_t count);
gpib_status_t ibrda(int ud, void *buffer, gpib_count_t count);
gpib_status_t ibrpp(int ud, char *response);
gpib_status_t ibrsp(int ud, char *status_byte);
gpib_status_t ibsic(int ud);
gpib_status_t ibstop(int ud);
gpib_status_t ibtrg(int ud);
gpib_status_t ibwait(int ud, int mask);
gpib_status_t ibwrt(int ud, const void *data, gpib_count_t count);
gpib_status_t ibwrta(int ud, const void *data, gpib_count_t count);

/* The multi-device calls. A list ends with NOADDR. */
void AllSpoll(int board, const Addr4882_t *list, short *status_bytes);
void DevClear(int board, Addr4882_t address);
void DevClearList(int board, const Addr4882_t *list);
void EnableLocal(int board, const Addr4882_t *list);
void EnableRemote(int board, const Addr4882_t *list);
void FindLstn(int board, const Addr4882_t *primaries, Addr4882_t *found, gpib_limit_t limit);
void FindRQS(int board, const Addr4882_t *list, short *status_byte);
void PassControl(int board, Addr4882_t address);
void PPoll(int board, short *response);
void PPollConfig(int board, Addr4882_t address, int line, int sense);
void PPollUnconfig(int board, const Addr4882_t *list);
void RcvRespMsg(int board, void *buffer, gpib_count_t count, int termination);
void ReadStatusByte(int board, Addr4882_t address, short *status_byte);
void Receive(int board, Addr4882_t address, void *buffer, gpib_count_t count, int termination);
void ReceiveSetup(int board, Addr4882_t address);
void ResetSys(int board, const Addr4882_t *list);
void Send(int board, Addr4882_t address, const void *data, gpib_count_t count, int end_mode);
void SendCmds(int board, const void *commands, gpib_count_t count);
void SendDataBytes(int board, const void *data, gpib_count_t count, int end_mode);
void SendIFC(int board);
void SendList(int board, const Addr4882_t *list, const void *data, gpib_count_t count, int end_mode);
void SendLLO(int board);
void SendSetup(int board, const Addr4882_t *list);
void SetRWLS(int board, const Addr4882_t *list);
void TestSRQ(int board, short *asserted);
void TestSys(int board, const Addr4882_t *list, short *results);
void Trigger(int board, Addr4882_t address);
void TriggerList(int board, const Addr4882_t *list);
void WaitSRQ(int board, short *asserted);

#endif
