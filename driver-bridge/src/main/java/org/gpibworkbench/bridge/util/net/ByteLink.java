package org.gpibworkbench.bridge.util.net;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.gpibworkbench.bridge.util.time.Deadline;

/** A byte stream to and from an adapter, for one thread at a time. The link stays open when a deadline expires. */
public interface ByteLink extends AutoCloseable {
    /**
     * Reads what has arrived, waiting for at least one byte.
     *
     * @return how many bytes were added to the buffer, which is 0 only if the deadline has expired
     * @throws IOException if the other end has disconnected
     */
    int read(ByteBuffer into, Deadline deadline) throws IOException;

    /** Writes all that remains in the buffer, or throws {@link java.io.InterruptedIOException} at the deadline. */
    void write(ByteBuffer data, Deadline deadline) throws IOException;

    /**
     * Returns whether the other end is still connected, as far as can be known without waiting or sending. No received
     * data is lost.
     */
    boolean isOpen();

    @Override
    void close();
}
