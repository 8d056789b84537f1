package org.gpibworkbench.bridge.vxi11;

/** A procedure of an ONC RPC program. */
record Procedure(int program, int version, int number) {
    private static final int CALL = 0;
    private static final int RPC_VERSION = 2;
    private static final int NO_AUTHENTICATION = 0;

    /** The header of a call, with empty credentials and an empty verifier. Its arguments follow. */
    XdrWriter call(int xid) {
        return new XdrWriter()
                .words(xid, CALL, RPC_VERSION, program, version, number, NO_AUTHENTICATION, 0, NO_AUTHENTICATION, 0);
    }
}
