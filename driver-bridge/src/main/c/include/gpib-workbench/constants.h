/* The numbers on which every flavour agrees. Include ni4882.h, ni488.h or gpib/ib.h rather than this. */
#ifndef GPIB_WORKBENCH_CONSTANTS_H
#define GPIB_WORKBENCH_CONSTANTS_H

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
#define ELCK 21
#define EARM 22
#define EHDL 23
#define WCFG 24
#define ECFG WCFG
#define EWIP 26
#define ERST 27
#define EPWR 28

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

/* Options: Iba for ibask, and Ibc for ibconfig. */
#define IbaPAD            0x01
#define IbaSAD            0x02
#define IbaTMO            0x03
#define IbaEOT            0x04
#define IbaPPC            0x05
#define IbaREADDR         0x06
#define IbaAUTOPOLL       0x07
#define IbaCICPROT        0x08
#define IbaIRQ            0x09
#define IbaSC             0x0A
#define IbaSRE            0x0B
#define IbaEOSrd          0x0C
#define IbaEOSwrt         0x0D
#define IbaEOScmp         0x0E
#define IbaEOSchar        0x0F
#define IbaPP2            0x10
#define IbaTIMING         0x11
#define IbaDMA            0x12
#define IbaReadAdjust     0x13
#define IbaWriteAdjust    0x14
#define IbaSendLLO        0x17
#define IbaSPollTime      0x18
#define IbaPPollTime      0x19
#define IbaEndBitIsNormal 0x1A
#define IbaUnAddr         0x1B
#define IbaHSCableLength  0x1F
#define IbaIst            0x20
#define IbaRsv            0x21
#define IbaLON            0x22
#define IbaSerialNumber   0x23
#define IbaEOS            0x25
#define IbaBNA            0x200

#define IbcPAD            IbaPAD
#define IbcSAD            IbaSAD
#define IbcTMO            IbaTMO
#define IbcEOT            IbaEOT
#define IbcPPC            IbaPPC
#define IbcREADDR         IbaREADDR
#define IbcAUTOPOLL       IbaAUTOPOLL
#define IbcCICPROT        IbaCICPROT
#define IbcIRQ            IbaIRQ
#define IbcSC             IbaSC
#define IbcSRE            IbaSRE
#define IbcEOSrd          IbaEOSrd
#define IbcEOSwrt         IbaEOSwrt
#define IbcEOScmp         IbaEOScmp
#define IbcEOSchar        IbaEOSchar
#define IbcPP2            IbaPP2
#define IbcTIMING         IbaTIMING
#define IbcDMA            IbaDMA
#define IbcReadAdjust     IbaReadAdjust
#define IbcWriteAdjust    IbaWriteAdjust
#define IbcSendLLO        IbaSendLLO
#define IbcSPollTime      IbaSPollTime
#define IbcPPollTime      IbaPPollTime
#define IbcEndBitIsNormal IbaEndBitIsNormal
#define IbcUnAddr         IbaUnAddr
#define IbcHSCableLength  IbaHSCableLength
#define IbcIst            IbaIst
#define IbcRsv            IbaRsv
#define IbcLON            IbaLON
#define IbcEOS            IbaEOS
#define IbcBNA            IbaBNA

/* The word from iblines: whether the board can sense a line, and whether that is asserted. */
#define ValidDAV  0x0001
#define ValidNDAC 0x0002
#define ValidNRFD 0x0004
#define ValidIFC  0x0008
#define ValidREN  0x0010
#define ValidSRQ  0x0020
#define ValidATN  0x0040
#define ValidEOI  0x0080
#define BusDAV    0x0100
#define BusNDAC   0x0200
#define BusNRFD   0x0400
#define BusIFC    0x0800
#define BusREN    0x1000
#define BusSRQ    0x2000
#define BusATN    0x4000
#define BusEOI    0x8000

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

/* How Send ends a message and Receive a read. NLend and DABend differ by flavour. */
#define NULLend 0
#define STOPend 0x100

/* Addresses. A secondary address is 96 to 126. */
#define NO_SAD  0
#define ALL_SAD (-1)
#define NOADDR  ((Addr4882_t)0xFFFF)
#define MakeAddr(pad, sad) ((Addr4882_t)(((pad) & 0xFF) | ((sad) & 0xFF) << 8))
#define GetPAD(address)    ((address) & 0xFF)
#define GetSAD(address)    ((address) >> 8 & 0xFF)

#endif
