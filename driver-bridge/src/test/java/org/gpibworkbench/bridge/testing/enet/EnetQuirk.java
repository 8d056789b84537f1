package org.gpibworkbench.bridge.testing.enet;

/** The points on which accounts of the box differ. Without a quirk, the emulator follows the better supported one. */
public enum EnetQuirk {
    /** The number in a read request is a time in milliseconds, and nothing limits the bytes. */
    READ_ARGUMENT_IS_TIME,
    /** A read that brings nothing has no end fragment before its final status. */
    EMPTY_READ_HAS_NO_END,
    /** A read that times out ends its data with flags 4 instead of 1. */
    TIMEOUT_ENDS_WITH_FLAG_4,
    /** A one-byte signal fragment comes before a read's data. */
    SIGNALS,
    /** Reading from an empty address gives ENOL at once instead of a timeout. */
    EMPTY_ADDRESS_IS_ENOL,
    /** A /100 puts that ENOL in the first status, and sends an end fragment and a second status after it. */
    ERROR_IN_FIRST_STATUS,
    /** A /100 puts that ENOL in the first status, and sends nothing after it. */
    ERROR_IN_ONLY_STATUS,
    /** A device handle's options cannot be changed while it is online. */
    REFUSES_OPTIONS_ONLINE,
    /** A serial poll reports a count of 0. */
    POLL_COUNTS_NOTHING,
    /** The listener test refuses a secondary address. */
    REFUSES_SECONDARY_TEST,
    /** The box sees its clients at another address, as it does through a router that translates them. */
    BEHIND_NAT,
    /** Discovery is answered to the discovery port, not to the query's. It needs 127.0.0.2, which macOS lacks. */
    ANSWERS_TO_FIXED_PORT,
    /** The discovery record has opcode 09, for a busy box, and 00 after it. */
    REPORTS_BUSY,
    /** The discovery record echoes the query where it otherwise has the firmware. */
    ECHOES_NONCE
}
