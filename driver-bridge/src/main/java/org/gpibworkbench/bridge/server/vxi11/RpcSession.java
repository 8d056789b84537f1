package org.gpibworkbench.bridge.server.vxi11;

import java.util.List;
import org.gpibworkbench.bridge.protocol.oncrpc.RpcProgram;

/** The state that a server keeps for one connection. */
interface RpcSession {
    List<RpcProgram> programs();

    /** Returns whether the client holds nothing that closing the connection would lose. Any thread may call this. */
    default boolean isIdle() {
        return true;
    }

    /** Signals that the connection has ended, so any running call should stop. Any thread may call this. */
    default void hangUp() {}

    /** Releases the session. It is called after the last RPC call, on the same thread. */
    default void close() {}
}
