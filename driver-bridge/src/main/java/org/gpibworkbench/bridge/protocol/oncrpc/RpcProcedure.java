package org.gpibworkbench.bridge.protocol.oncrpc;

/** A procedure of an ONC RPC program. */
public record RpcProcedure(int program, int version, int number) {
    static final int CALL = 0;
    static final int RPC_VERSION = 2;
    static final int NO_AUTHENTICATION = 0;

    /** Returns the header of a call, with empty credentials and an empty verifier. The caller appends the arguments. */
    public XdrWriter call(int xid) {
        return new XdrWriter()
                .words(xid, CALL, RPC_VERSION, program, version, number, NO_AUTHENTICATION, 0, NO_AUTHENTICATION, 0);
    }
}
