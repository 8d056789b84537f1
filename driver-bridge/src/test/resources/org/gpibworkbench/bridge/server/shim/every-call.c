/* Makes each call once, with arguments that tell it apart, and prints whatever a call has stored. */
#include <stdio.h>
#include <string.h>

#define SHOW(place, call) (place = 0, call, printf("%s %d\n", strtok((char[]){#call}, "("), (int)place))
#define SHOW_TEXT(call) (memset(text, '.', 6), call, printf("%s %s\n", strtok((char[]){#call}, "("), text))
#define SHOW_LIST(list, call) \
    (list[0] = list[1] = list[2] = 0, call, \
     printf("%s %d %d %d\n", strtok((char[]){#call}, "("), list[0], list[1], list[2]))

int main(void)
{
    const Addr4882_t list[] = {22, MakeAddr(9, 99), NOADDR};
    Addr4882_t found[3];
    short word, words[3];
    char byte, text[7] = "";
    int number;

    SHOW(number, number = ibdev(1, 2, 96, T3s, 1, REOS | '\n'));
    SHOW(number, number = ibfind("meter"));
    SHOW(number, ibask(101, IbaTMO, &number));
    SHOW(word, iblines(1, &word));
    SHOW(word, ibln(1, 2, ALL_SAD, &word));
    SHOW(byte, ibrpp(1, &byte));
    SHOW(byte, ibrsp(101, &byte));
    SHOW_TEXT(ibrd(101, text, 3));
    SHOW_TEXT((ibrda(101, text, 5), ibwait(101, CMPL)));
    ibstop(101);
    ibcac(1, 1);
    ibclr(101);
    ibcmd(1, "?_", 2);
    ibcmda(1, "_?", 2);
    ibconfig(101, IbcREADDR, 1);
    ibgts(1, 0);
    ibloc(101);
    ibonl(101, 1);
    ibpct(101);
    ibppc(101, 0x68);
    ibsic(1);
    ibtrg(101);
    ibwrt(101, "a\0b", 3);
    ibwrta(101, "c", 1);
    ibwrtf(101, "/out");
    ibdma(1, 1);
    ibeos(101, XEOS | '\r');
    ibeot(101, 0);
    ibist(1, 1);
    ibpad(101, 7);
    ibrsc(1, 0);
    ibrsv(1, 0x41);
    ibsad(101, 97);
    ibsre(1, 1);
    ibtmo(101, T30s);

    SHOW_LIST(words, AllSpoll(1, list, words));
    DevClear(1, NOADDR);
    DevClearList(1, list);
    EnableLocal(1, NULL);
    EnableRemote(1, list);
    SHOW_LIST(found, FindLstn(1, list, found, 1));
    SHOW(word, FindRQS(1, list, &word));
    PassControl(1, 22);
    SHOW(word, PPoll(1, &word));
    PPollConfig(1, 22, 3, 1);
    PPollUnconfig(1, list);
    SHOW_TEXT(RcvRespMsg(1, text, 2, '\n'));
    SHOW(word, ReadStatusByte(1, 22, &word));
    SHOW_TEXT(Receive(1, 22, text, 6, STOPend));
    ReceiveSetup(1, 22);
    ResetSys(1, list);
    Send(1, 22, "d", 1, NLend);
    SendCmds(1, "?", 1);
    SendDataBytes(1, "e", 1, DABend);
    SendIFC(1);
    SendList(1, list, "f", 1, NULLend);
    SendLLO(1);
    SendSetup(1, list);
    SetRWLS(1, list);
    SHOW(word, TestSRQ(1, &word));
    SHOW_LIST(words, TestSys(1, list, words));
    Trigger(1, 22);
    TriggerList(1, list);
    SHOW(word, WaitSRQ(1, &word));

#ifndef NI4882
    ibbna(101, "gpib2");
#endif
#ifndef LINUX_GPIB
    iblck(1, 1, 0xFFFFFFFF, NULL);
    ibnotify(101, 0, NULL, NULL);
    ibrdf(101, "/in");
#endif
    printf("globals %04X %d %d %ld\n", (int)ibsta, (int)iberr, (int)ibcnt, (long)ibcntl);
    printf("thread %04X %d %d %ld\n", (int)ThreadIbsta(), (int)ThreadIberr(), (int)ThreadIbcnt(), (long)ThreadIbcntl());

    /* None of these may reach the workbench, or crash. */
    int refused = ibwrt(101, NULL, 1) & ibwrt(101, "x", -1) & ibrd(101, NULL, 1) & ibrsp(101, NULL) & ibwrtf(101, NULL);
    printf("refused %04X %d %d\n", refused, (int)iberr, ibfind(NULL));
    return 0;
}
