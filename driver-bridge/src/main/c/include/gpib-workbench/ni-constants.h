/*
 * The constants of ni4882.h and ni488.h. Include one of those rather than this file. NI's constants are macros, so
 * programs test them with #ifdef and remove them with #undef.
 */
#ifndef GPIB_WORKBENCH_NI_CONSTANTS_H
#define GPIB_WORKBENCH_NI_CONSTANTS_H

#include "constants.h"

/* Bits of the status word, and of a wait's mask. */
#define ERR  0x8000
#define TIMO 0x4000
#define END  0x2000
#define SRQI 0x1000
#define RQS  0x0800
#define CMPL 0x0100
#define LOK  0x0080
#define REM  0x0040
#define CIC  0x0020
#define ATN  0x0010
#define TACS 0x0008
#define LACS 0x0004
#define DTAS 0x0002
#define DCAS 0x0001

/* What iberr holds while ERR is set. */
#define EDVR 0
#define ECIC 1
#define ENOL 2
#define EADR 3
#define EARG 4
#define ESAC 5
#define EABO 6
#define ENEB 7
#define EDMA 8
#define EOIP 10
#define ECAP 11
#define EFSO 12
#define EBUS 14
#define ESTB 15
#define ESRQ 16
#define ECNF 17
#define ETAB 20

/* Timeouts. */
#define TNONE  0
#define T10us  1
#define T30us  2
#define T100us 3
#define T300us 4
#define T1ms   5
#define T3ms   6
#define T10ms  7
#define T30ms  8
#define T100ms 9
#define T300ms 10
#define T1s    11
#define T3s    12
#define T10s   13
#define T30s   14
#define T100s  15
#define T300s  16
#define T1000s 17

/* Flags to add to an EOS byte: end a read at it, send EOI with it, compare all 8 bits. */
#define REOS 0x0400
#define XEOS 0x0800
#define BIN  0x1000

/* Command bytes. Add a primary address to LAD or TAD. */
#define GTL 0x01
#define SDC 0x04
#define PPC 0x05
#define GET 0x08
#define TCT 0x09
#define LLO 0x11
#define DCL 0x14
#define PPU 0x15
#define SPE 0x18
#define SPD 0x19
#define CFE 0x1F
#define LAD 0x20
#define UNL 0x3F
#define TAD 0x40
#define UNT 0x5F
#define PPE 0x60
#define PPD 0x70

/* How Send ends a message. linux-gpib swaps the values of NLend and DABend. */
#define NULLend 0
#define NLend   1
#define DABend  2

/* Addresses. A secondary address is 96 to 126. */
#define NO_SAD  0
#define ALL_SAD (-1)
#define MakeAddr(pad, sad) ((Addr4882_t)(((pad) & 0xFF) | ((sad) & 0xFF) << 8))
#define GetPAD(address)    ((address) & 0xFF)
#define GetSAD(address)    ((address) >> 8 & 0xFF)

/* Arguments of iblockx: do not wait, wait without limit, and the longest share name. */
#define TIMMEDIATE (-1)
#define TINFINITE  (-2)
#define MAX_LOCKSHARENAME_LENGTH 64

/* Obsolete options that older programs still name. */
#define IbaSignalNumber  0x1C
#define IbaBlockIfLocked 0x1D
#define IbcSignalNumber  IbaSignalNumber
#define IbcBlockIfLocked IbaBlockIfLocked

#endif
