/* The macros that all three libraries share. Include ni4882.h, ni488.h or gpib/ib.h rather than this file. */
#ifndef GPIB_WORKBENCH_CONSTANTS_H
#define GPIB_WORKBENCH_CONSTANTS_H

/* NI's additional error codes, which GPIB Workbench can report through any of the three libraries. */
#define ELCK 21
#define EARM 22
#define EHDL 23
#define WCFG 24
#define ECFG WCFG
#define EWIP 26
#define ERST 27
#define EPWR 28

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

/* The bits of the iblines result: whether the board can sense each line, and whether the line is asserted. */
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

/* Makes Receive read until EOI. */
#define STOPend 0x100

/* Ends a list of addresses. */
#define NOADDR ((Addr4882_t)0xFFFF)

#endif
