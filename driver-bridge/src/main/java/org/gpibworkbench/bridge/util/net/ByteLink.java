package org.gpibworkbench.bridge.util.net;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.gpibworkbench.bridge.util.time.Deadline;

/** A stream of bytes to and from an adapter, for one thread at a time. A deadline that is over leaves it open. */
public interface ByteLink extends AutoCloseable {
    /**
     * Reads what has arrived, waiting for at least one byte.
     *
     * @return how many bytes were added to the buffer, which is 0 only if the deadline is over
     * @throws IOException if the other end has gone
     */
    int read(ByteBuffer into, Deadline deadline) throws IOException;

    /** Writes all that remains in the buffer, or throws {@link java.io.InterruptedIOException} at the deadline. */
    void write(ByteBuffer data, Deadline deadline) throws IOException;

    /** Whether the other end is still there, as far as is known without waiting or sending. No byte is lost. */
    boolean isOpen();

    @Override
    void close();
}
