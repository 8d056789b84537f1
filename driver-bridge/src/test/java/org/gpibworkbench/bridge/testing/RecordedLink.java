package org.gpibworkbench.bridge.testing;

import java.io.EOFException;
import java.nio.ByteBuffer;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.util.net.ByteLink;
import org.gpibworkbench.bridge.util.time.Deadline;

/** A peer that sends given bytes, a few at a time, and then hangs up. What is written to it is dropped. */
public final class RecordedLink implements ByteLink {
    private static final int SEGMENT = 61;

    private final ByteBuffer rest;
    private boolean speaking;

    private RecordedLink(Bytes sent, boolean speaking) {
        this.rest = ByteBuffer.wrap(sent.toArray());
        this.speaking = speaking;
    }

    public static RecordedLink client(Bytes requests) {
        return new RecordedLink(requests, true);
    }

    /** Silent until it is written to. */
    public static RecordedLink server(Bytes reply) {
        return new RecordedLink(reply, false);
    }

    @Override
    public int read(ByteBuffer into, Deadline deadline) throws EOFException {
        if (!isOpen()) {
            throw new EOFException();
        }
        int count = speaking ? Math.min(SEGMENT, Math.min(into.remaining(), rest.remaining())) : 0;
        into.put(rest.slice(rest.position(), count));
        rest.position(rest.position() + count);
        return count;
    }

    @Override
    public void write(ByteBuffer data, Deadline deadline) {
        data.position(data.limit());
        speaking = true;
    }

    @Override
    public boolean isOpen() {
        return rest.hasRemaining();
    }

    @Override
    public void close() {
        rest.position(rest.limit());
    }
}
