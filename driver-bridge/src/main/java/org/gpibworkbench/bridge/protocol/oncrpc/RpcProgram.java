package org.gpibworkbench.bridge.protocol.oncrpc;

import java.net.ProtocolException;

/** One version of an ONC RPC program, as a server offers it. */
public record RpcProgram(int number, int version, Procedures procedures) {
    /** The program's procedures, except the null procedure, which is the same in all programs. */
    public interface Procedures {
        /**
         * Runs a procedure and appends its results. Returns false if there is no procedure with that number.
         *
         * @throws ProtocolException if the arguments cannot be decoded, in which case nothing has been done
         */
        boolean run(int procedure, XdrReader arguments, XdrWriter results) throws ProtocolException;
    }
}
