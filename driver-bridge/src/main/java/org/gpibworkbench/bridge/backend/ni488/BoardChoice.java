package org.gpibworkbench.bridge.backend.ni488;

/** Which boards a child process may use. This matters only to linux-gpib, where the first call decides it. */
enum BoardChoice {
    /**
     * The boards in gpib.conf and the board that the first call names. If that call fails, all later calls may fail
     * too.
     */
    LISTED_AND_FIRST,
    /** Only the boards in gpib.conf, which can then be tried in any order. */
    LISTED
}
