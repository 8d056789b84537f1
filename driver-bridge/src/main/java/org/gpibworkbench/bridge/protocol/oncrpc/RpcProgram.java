package org.gpibworkbench.bridge.protocol.oncrpc;

import java.net.ProtocolException;

/** One version of an ONC RPC program, as a server offers it. */
public record RpcProgram(int number, int version, Procedures procedures) {
    /** Every procedure but 0, which is the same in all programs. */
    public interface Procedures {
        /**
         * Runs one and appends its results, unless there is none with that number.
         *
         * @throws ProtocolException if the arguments cannot be decoded, in which case nothing has been done
         */
        boolean run(int procedure, XdrReader arguments, XdrWriter results) throws ProtocolException;
    }
}
