package org.gpibworkbench.bridge.testing.prologix;

/** Behaviour that differs between units, or that nobody has measured. A client has to work with and without each. */
public enum PrologixQuirk {
    /** Input from the host ends a running read or poll, instead of waiting behind it. */
    INPUT_ABORTS_READ,
    /**
     * Opening the port restarts the board, which loses a second of input. A pseudo-terminal has no DTR line, so the
     * first byte after power-up stands for the opening.
     */
    RESETS_ON_OPEN,
    /**
     * NetFinder answers reach only a socket that is bound to no address, as a broadcast does. They go to 127.0.0.2, so
     * that none leaves the computer.
     */
    ANSWERS_AS_IF_BY_BROADCAST,
    /** A Prologix from before {@code ++savecfg}, which saves every change. */
    LACKS_SAVECFG,
    /** A Prologix from before {@code ++lon}. */
    LACKS_LON,
    /** An AR488 whose owner has given it the version text of a Prologix. */
    POSES_AS_PROLOGIX,
    /** An AR488 that lists secondary addresses from 0, as its manual says, and not from 96. */
    LISTS_SECONDARIES_FROM_ZERO,
    /** An AR488 0.53.46 whose owner has made it send the EOI marker as one byte again. */
    MARKER_PATCHED,
    /** An AR488 with bus buffers that leave it no control of REN. */
    LACKS_REN
}
