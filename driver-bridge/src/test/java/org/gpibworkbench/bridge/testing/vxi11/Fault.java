package org.gpibworkbench.bridge.testing.vxi11;

/** Ends a call with one of VXI-11's error numbers. */
final class Fault extends Exception {
    static final int SYNTAX = 1;
    static final int NOT_ACCESSIBLE = 3;
    static final int INVALID_LINK = 4;
    static final int PARAMETER = 5;
    static final int NO_CHANNEL = 6;
    static final int UNSUPPORTED = 8;
    static final int OUT_OF_RESOURCES = 9;
    static final int LOCKED = 11;
    static final int NO_LOCK = 12;
    static final int TIMEOUT = 15;
    static final int IO = 17;
    static final int INVALID_ADDRESS = 21;
    static final int ABORTED = 23;

    private static final long serialVersionUID = 1L;

    final int error;

    Fault(int error) {
        super("error " + error, null, false, false);
        this.error = error;
    }
}
