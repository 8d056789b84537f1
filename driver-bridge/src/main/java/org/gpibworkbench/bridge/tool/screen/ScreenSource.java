package org.gpibworkbench.bridge.tool.screen;

import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Timeout;

/** The connection over which a {@link ScreenReceiver} reads a picture. It is used by one thread. */
public interface ScreenSource {
    /**
     * Reads until EOI, the limit or the timeout, with no EOS byte. A timeout is not a failure, and nor is a stop at the
     * user's request: both return what has arrived. A source may also return early with fewer bytes.
     *
     * @throws GpibException if the bus or the adapter fails. Its {@link GpibException#received} bytes are kept
     */
    Piece read(int limit, Timeout timeout) throws GpibException;

    /**
     * Sends the answer to one of the plot's queries, with EOI on the last byte.
     *
     * @return false if this connection cannot send, or the instrument did not fetch the answer
     */
    boolean answer(Bytes reply) throws GpibException;

    /** Returns whether an answer can be sent at all, which it cannot to a talk-only instrument. */
    default boolean canAnswer() {
        return true;
    }

    /**
     * The bytes of one read, which may be none.
     *
     * @param hasEoi whether EOI came with the last byte. It is false if the adapter does not say
     */
    record Piece(Bytes data, boolean hasEoi) {
        public static final Piece NOTHING = new Piece(Bytes.EMPTY, false);
    }
}
