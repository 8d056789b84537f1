/*
 * The constants of gpib/ib.h. Include that or gpib/gpib_user.h rather than this file. Most of linux-gpib's constants
 * are enumerators, so programs name the enumerations, and reuse words such as END and ERR in scopes of their own.
 */
#ifndef GPIB_WORKBENCH_LINUX_GPIB_CONSTANTS_H
#define GPIB_WORKBENCH_LINUX_GPIB_CONSTANTS_H

#include <stdint.h>

#include "constants.h"
#include "linux-gpib-version.h"

#define GPIB_MAX_NUM_BOARDS 16

/* The highest primary and secondary addresses, counted from 0. */
enum { gpib_addr_max = 30, gpib_sad_max = 31 };

/* The position of each bit in the status word, from bit 0 upward. */
enum ibsta_bit_numbers {
    DCAS_NUM, DTAS_NUM, LACS_NUM, TACS_NUM, ATN_NUM, CIC_NUM, REM_NUM, LOK_NUM,
    CMPL_NUM, EVENT_NUM, SPOLL_NUM, RQS_NUM, SRQI_NUM, END_NUM, TIMO_NUM, ERR_NUM
};

/* Bits of the status word, and of a wait's mask. GPIB Workbench never sets EVENT or SPOLL. */
enum ibsta_bits {
    DCAS = 1 << DCAS_NUM, DTAS = 1 << DTAS_NUM, LACS = 1 << LACS_NUM, TACS = 1 << TACS_NUM,
    ATN = 1 << ATN_NUM, CIC = 1 << CIC_NUM, REM = 1 << REM_NUM, LOK = 1 << LOK_NUM,
    CMPL = 1 << CMPL_NUM, EVENT = 1 << EVENT_NUM, SPOLL = 1 << SPOLL_NUM, RQS = 1 << RQS_NUM,
    SRQI = 1 << SRQI_NUM, END = 1 << END_NUM, TIMO = 1 << TIMO_NUM, ERR = 1 << ERR_NUM
};

/* What iberr holds while ERR is set. */
enum iberr_code {
    EDVR = 0, ECIC = 1, ENOL = 2, EADR = 3, EARG = 4, ESAC = 5, EABO = 6, ENEB = 7, EDMA = 8,
    EOIP = 10, ECAP = 11, EFSO = 12, EBUS = 14, ESTB = 15, ESRQ = 16, ECNF = 17, ETAB = 20
};

/* Timeouts, which have the codes 0 to 17. */
enum gpib_timeout {
    TNONE, T10us, T30us, T100us, T300us, T1ms, T3ms, T10ms, T30ms,
    T100ms, T300ms, T1s, T3s, T10s, T30s, T100s, T300s, T1000s
};

/* Flags to add to an EOS byte: end a read at it, send EOI with it, compare all 8 bits. */
enum eos_flags { REOS = 0x0400, XEOS = 0x0800, BIN = 0x1000, EOS_MASK = REOS | XEOS | BIN };

/* The options that only linux-gpib has. */
#define IbaEventQueue 0x15
#define IbaSPollBit   0x16
#define IbaSpollBit   IbaSPollBit
#define Iba7BitEOS    0x1000
#define IbcEventQueue IbaEventQueue
#define IbcSPollBit   IbaSPollBit
#define IbcSpollBit   IbaSPollBit

/* The newer spellings of the options. */
enum ibask_option {
    IBA_PAD = IbaPAD, IBA_SAD = IbaSAD, IBA_TMO = IbaTMO,
    IBA_EOT = IbaEOT, IBA_PPC = IbaPPC, IBA_READ_DR = IbaREADDR,
    IBA_AUTOPOLL = IbaAUTOPOLL, IBA_CICPROT = IbaCICPROT, IBA_IRQ = IbaIRQ,
    IBA_SC = IbaSC, IBA_SRE = IbaSRE, IBA_EOS_RD = IbaEOSrd,
    IBA_EOS_WRT = IbaEOSwrt, IBA_EOS_CMP = IbaEOScmp, IBA_EOS_CHAR = IbaEOSchar,
    IBA_PP2 = IbaPP2, IBA_TIMING = IbaTIMING, IBA_DMA = IbaDMA,
    IBA_READ_ADJUST = IbaReadAdjust, IBA_WRITE_ADJUST = IbaWriteAdjust, IBA_EVENT_QUEUE = IbaEventQueue,
    IBA_SPOLL_BIT = IbaSPollBit, IBA_SEND_LLO = IbaSendLLO, IBA_SPOLL_TIME = IbaSPollTime,
    IBA_PPOLL_TIME = IbaPPollTime, IBA_END_BIT_IS_NORMAL = IbaEndBitIsNormal, IBA_UN_ADDR = IbaUnAddr,
    IBA_HS_CABLE_LENGTH = IbaHSCableLength, IBA_IST = IbaIst, IBA_RSV = IbaRsv,
    IBA_BNA = IbaBNA, IBA_7_BIT_EOS = Iba7BitEOS
};
enum ibconfig_option {
    IBC_PAD = IbcPAD, IBC_SAD = IbcSAD, IBC_TMO = IbcTMO,
    IBC_EOT = IbcEOT, IBC_PPC = IbcPPC, IBC_READDR = IbcREADDR,
    IBC_AUTOPOLL = IbcAUTOPOLL, IBC_CICPROT = IbcCICPROT, IBC_IRQ = IbcIRQ,
    IBC_SC = IbcSC, IBC_SRE = IbcSRE, IBC_EOS_RD = IbcEOSrd,
    IBC_EOS_WRT = IbcEOSwrt, IBC_EOS_CMP = IbcEOScmp, IBC_EOS_CHAR = IbcEOSchar,
    IBC_PP2 = IbcPP2, IBC_TIMING = IbcTIMING, IBC_DMA = IbcDMA,
    IBC_READ_ADJUST = IbcReadAdjust, IBC_WRITE_ADJUST = IbcWriteAdjust, IBC_EVENT_QUEUE = IbcEventQueue,
    IBC_SPOLL_BIT = IbcSPollBit, IBC_SEND_LLO = IbcSendLLO, IBC_SPOLL_TIME = IbcSPollTime,
    IBC_PPOLL_TIME = IbcPPollTime, IBC_END_BIT_IS_NORMAL = IbcEndBitIsNormal, IBC_UN_ADDR = IbcUnAddr,
    IBC_HS_CABLE_LENGTH = IbcHSCableLength, IBC_IST = IbcIst, IBC_RSV = IbcRsv,
    IBC_BNA = IbcBNA
};

/* The values of IbcTIMING. */
enum t1_delays { T1_DELAY_2000ns = 1, T1_DELAY_500ns, T1_DELAY_350ns };

/* The newer spellings of the bits from iblines. */
#define ValidALL 0x00FF
enum bus_control_line {
    VALID_DAV = ValidDAV, VALID_NDAC = ValidNDAC, VALID_NRFD = ValidNRFD, VALID_IFC = ValidIFC,
    VALID_REN = ValidREN, VALID_SRQ = ValidSRQ, VALID_ATN = ValidATN, VALID_EOI = ValidEOI,
    BUS_DAV = BusDAV, BUS_NDAC = BusNDAC, BUS_NRFD = BusNRFD, BUS_IFC = BusIFC,
    BUS_REN = BusREN, BUS_SRQ = BusSRQ, BUS_ATN = BusATN, BUS_EOI = BusEOI,
    VALID_ALL = ValidALL
};

/* What ibevent reports. */
#define EventNone   0
#define EventDevTrg 1
#define EventDevClr 2
#define EventIFC    3
enum gpib_events {
    EVENT_NONE = EventNone, EVENT_DEV_TRG = EventDevTrg, EVENT_DEV_CLR = EventDevClr, EVENT_IFC = EventIFC
};

/* Bits of an IEEE 488.2 status byte. */
#define IbStbMAV 0x10
#define IbStbESB 0x20
#define IbStbRQS 0x40
enum gpib_stb { IB_STB_MAV = IbStbMAV, IB_STB_ESB = IbStbESB, IB_STB_RQS = IbStbRQS };

/* Command bytes. Add an address to LAD, TAD or SAD. */
#define PPConfig 0x05
enum cmd_byte {
    GTL = 0x01, SDC = 0x04, PP_CONFIG = PPConfig, GET = 0x08, TCT = 0x09,
#ifndef PPC /* Compilers for PowerPC define this name. */
    PPC = PPConfig,
#endif
    LLO = 0x11, DCL = 0x14, PPU = 0x15, SPE = 0x18, SPD = 0x19, CFE = 0x1F,
    LAD = 0x20, UNL = 0x3F, TAD = 0x40, UNT = 0x5F, SAD = 0x60, PPE = 0x60, PPD = 0x70
};

/* DIO8 is not part of a command byte. */
enum { gpib_command_mask = 0x7F };

/* The fields of the byte that follows PPC. */
enum ppe_bits { PPC_DIO_MASK = 0x07, PPC_SENSE = 0x08, PPC_DISABLE = 0x10 };

/* The command bytes that address a listener, a talker and a secondary address. There is no primary address 31. */
static __inline__ unsigned gpib_address_restrict(unsigned address) { return address % 32 % 31; }
static __inline__ uint8_t MLA(unsigned address) { return (uint8_t)(LAD + gpib_address_restrict(address)); }
static __inline__ uint8_t MTA(unsigned address) { return (uint8_t)(TAD + gpib_address_restrict(address)); }
static __inline__ uint8_t MSA(unsigned address) { return (uint8_t)(SAD + address % 32); }

/* The byte after PPC that makes a device answer a parallel poll on a data line from 1 to 8. */
static __inline__ uint8_t PPE_byte(unsigned line, int sense)
{
    return (uint8_t)(PPE + (line - 1) % 8 + (sense ? 8u : 0u));
}

/* The byte after CFE that gives the length of the cable for HS488. */
static __inline__ uint8_t CFGn(unsigned metres) { return (uint8_t)(SAD + metres % 16); }

/* These return whether a command byte belongs to each of IEEE 488.1's command groups. */
static __inline__ int in_addressed_command_group(uint8_t byte) { return byte % 128 / 16 == 0; }
static __inline__ int in_universal_command_group(uint8_t byte) { return byte % 128 / 16 == 1; }
static __inline__ int in_listen_address_group(uint8_t byte) { return byte % 128 / 32 == LAD / 32; }
static __inline__ int in_talk_address_group(uint8_t byte) { return byte % 128 / 32 == TAD / 32; }
static __inline__ int in_primary_command_group(uint8_t byte) { return byte % 128 < SAD; }
static __inline__ int is_PPE(uint8_t byte) { return byte % 128 / 16 == PPE / 16; }
static __inline__ int is_PPD(uint8_t byte) { return byte % 128 / 16 == PPD / 16; }

/* Compares two addresses. Any negative secondary address means that there is none. */
static __inline__ int gpib_address_equal(unsigned pad, int sad, unsigned other_pad, int other_sad)
{
    return pad == other_pad && (sad < 0 ? other_sad < 0 : sad == other_sad);
}

#endif
