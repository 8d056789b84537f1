package org.gpibworkbench.bridge.protocol.oncrpc;

import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.gpibworkbench.bridge.util.net.ByteLink;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * Cuts a TCP stream into RPC messages. Each is a record of one or more fragments, and each fragment follows a mark: a
 * word with its length, and a top bit that is set on the last.
 */
public final class RecordReader {
    static final int LAST_FRAGMENT = 0x8000_0000;

    private static final int READ_AHEAD = 4096;

    private final ByteLink link;
    private final int longest;
    /** Lets a mark and a short record arrive in one read. The rest of a long one goes straight to its place. */
    private final ByteBuffer ahead = ByteBuffer.allocate(READ_AHEAD).limit(0);
    /** The record so far. What remains of the buffer is what its current fragment still lacks. */
    private ByteBuffer record = ByteBuffer.allocate(READ_AHEAD).limit(0);

    private boolean inLastFragment;

    /** A record of more than {@code longest} bytes is refused before any room is made for it. */
    public RecordReader(ByteLink link, int longest) {
        this.link = link;
        this.longest = longest;
    }

    /**
     * The next message, which is valid until the one after it is asked for. It is empty if the deadline is over first,
     * and a later call then carries on where this one stopped.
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

    /** Whether a message has begun to arrive, and is not yet whole. */
    public boolean isPartway() {
        return record.limit() > 0 || ahead.hasRemaining();
    }

    /** Uses up what was read ahead, and tells whether the record is whole. */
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
        if (end > longest) {
            throw new ProtocolException("a message claims " + end + " bytes, where " + longest + " is the most");
        } else if (end > record.capacity()) {
            long capacity = Math.min(longest, Math.max(end, 2L * record.capacity()));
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
