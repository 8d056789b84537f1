package org.gpibworkbench.bridge.server.vxi11;

import java.util.List;
import org.gpibworkbench.bridge.protocol.oncrpc.RpcProgram;

/** What a server keeps for one connection. */
interface RpcSession {
    List<RpcProgram> programs();

    /** Whether closing the connection would take nothing from its client. Any thread may ask. */
    default boolean holdsNothing() {
        return true;
    }

    /** The connection is at its end, so a call that is running should stop. Any thread may say so. */
    default void hangUp() {}

    /** Comes after the last call, on the same thread. */
    default void close() {}
}
