package org.gpibworkbench.bridge.protocol.oncrpc;

import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.gpibworkbench.bridge.util.net.ByteLink;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * Splits a TCP stream into RPC messages. Each message is a record of one or more fragments. Each fragment starts with a
 * record mark: a word that holds the fragment's length, with the top bit set on the last fragment.
 */
public final class RecordReader {
    static final int LAST_FRAGMENT = 0x8000_0000;

    private static final int READ_AHEAD = 4096;

    private final ByteLink link;
    private final int maxLength;
    /**
     * A read-ahead buffer that lets a mark and a short record arrive in one read. The rest of a long record is read
     * directly into {@link #record}.
     */
    private final ByteBuffer ahead = ByteBuffer.allocate(READ_AHEAD).limit(0);
    /** The partial record. The buffer's remaining space is the number of bytes missing from the current fragment. */
    private ByteBuffer record = ByteBuffer.allocate(READ_AHEAD).limit(0);

    private boolean inLastFragment;

    /** Creates a reader that rejects a record of more than {@code maxLength} bytes before allocating memory for it. */
    public RecordReader(ByteLink link, int maxLength) {
        this.link = link;
        this.maxLength = maxLength;
    }

    /**
     * Returns the next message, which is valid until this method is called again. Returns empty if the deadline passes
     * first, in which case the next call resumes the same message.
     */
    public Optional<XdrReader> next(Deadline deadline) throws IOException {
        while (!assemble()) {
            if (deadline.isOver()) {
                return Optional.empty();
            }
            receive(deadline);
        }
        var message = new XdrReader(record.slice(0, record.position()));
        record.limit(0);
        inLastFragment = false;
        return Optional.of(message);
    }

    /** Returns whether a message has been partly received. */
    public boolean hasPartialMessage() {
        return record.limit() > 0 || ahead.hasRemaining();
    }

    /** Consumes the read-ahead buffer, and returns whether the record is complete. */
    private boolean assemble() throws ProtocolException {
        while (true) {
            int count = Math.min(record.remaining(), ahead.remaining());
            record.put(ahead.array(), ahead.position(), count);
            ahead.position(ahead.position() + count);
            if (record.hasRemaining()) {
                return false;
            } else if (inLastFragment || ahead.remaining() < Integer.BYTES) {
                return inLastFragment;
            }
            beginFragment(ahead.getInt());
        }
    }

    private void beginFragment(int mark) throws ProtocolException {
        long end = (long) record.position() + (mark & ~LAST_FRAGMENT);
        if (end > maxLength) {
            throw new ProtocolException("a message claims " + end + " bytes, but the limit is " + maxLength);
        } else if (end > record.capacity()) {
            long capacity = Math.min(maxLength, Math.max(end, 2L * record.capacity()));
            record = ByteBuffer.allocate((int) capacity).put(record.flip());
        }
        record.limit((int) end);
        inLastFragment = (mark & LAST_FRAGMENT) != 0;
    }

    private void receive(Deadline deadline) throws IOException {
        if (record.hasRemaining()) {
            link.read(record, deadline);
            return;
        }
        try {
            link.read(ahead.compact(), deadline);
        } finally {
            ahead.flip();
        }
    }
}
