package org.gpibworkbench.bridge.testing.vxi11;

/** A way in which a server departs from the plainest reading of VXI-11. */
public enum GatewayQuirk {
    /** Every reply comes as several fragments, one of them empty. */
    FRAGMENTS,
    /** Every reply follows one to an earlier call, which holds other data. */
    STALE_REPLIES,
    /** Every reply has bytes after its results. */
    PADDING,
    /** Link identifiers count from 0, where they are otherwise large and scattered. */
    LINK_ZERO,
    /** It announces a maxRecvSize of 0, and takes the 1024 bytes that every server must. */
    MAX_RECV_ZERO,
    /** It announces a maxRecvSize of 0xFFFFFFFF, and refuses a read that asks for as much. */
    MAX_RECV_HUGE,
    /** A read brings 1024 bytes at most, with reason 0 if there are more. */
    SMALL_READS,
    /** A read does not end at termChar. */
    IGNORES_TERM_CHAR,
    /** A read that ends at its count loses the next byte. */
    LOSES_BYTE_AT_COUNT,
    /** The abort port accepts connections and never answers. */
    SILENT_ABORT,
    /** A timeout is reported 166 ms late. */
    LATE_TIMEOUTS,
    /** A serial poll that nobody answers gives 0 and no error. */
    EMPTY_POLL_GIVES_ZERO,
    /** A serial poll that times out leaves the bus in poll mode. */
    STUCK_POLL_MODE,
    /** A write that nobody hears ends as a timeout, where it is otherwise an I/O error. */
    NO_LISTENER_TIMES_OUT,
    /** A write that nobody hears succeeds, once its timeout has passed. */
    NO_LISTENER_UNNOTICED,
    /** White space is cut from the end of a message. */
    TRIMS_WRITES,
    /** CR LF is appended to every message, and EOI is never sent. */
    ENDS_WRITES_WITH_CR_LF,
    /** Only the first (length modulo 256) bytes of a device_write reach the bus, yet all are reported as written. */
    WRITE_LENGTH_MODULO_256,
    /** A read that times out reports END and no error. */
    READ_TIMEOUT_IS_END,
    /** Each create_link, even one that is refused, makes the connection's older links invalid. */
    NEWEST_LINK_ONLY,
    /** device_readstb is not supported. */
    NO_SERIAL_POLL,
    /** It has only create_link, destroy_link, write, read, readstb and clear. */
    SIX_PROCEDURES,
    /** A connection has one link, which create_link points elsewhere and whose destruction ends the connection. */
    ONE_LINK_A_CONNECTION,
    /** The interface can be linked to, but device_docmd is not supported. */
    NO_DOCMD,
    /** Only instruments can be linked to. */
    NO_INTERFACE_LINK,
    /** Another computer is the system controller, and is in charge. */
    NOT_SYSTEM_CONTROLLER
}
