package org.gpibworkbench.bridge.core.message;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.gpib.Bytes;

/** Puts a reply together from its pieces. A block that announces its length is built in place, in one array. */
final class ReplyBuffer {
    /**
     * An announced length is allocated only if it is at most this many times the bytes received, which limits the
     * memory that a false length can waste.
     */
    private static final int MAX_ALLOCATION_RATIO = 16;

    /** The extra bytes that are allocated for a terminator after the block. */
    private static final int TERMINATOR_SPACE = 16;

    private final List<Bytes> pieces = new ArrayList<>();

    /** The start of the reply, in one array. The bytes in {@link #pieces} follow it. */
    private ByteBuffer whole = ByteBuffer.allocate(0);

    private long count;

    /** Adds the next piece. {@code announced} is the total length that the reply has announced so far. */
    void add(Bytes piece, OptionalLong announced) {
        count += piece.length();
        pieces.add(piece);
        long expected = announced.orElse(0);
        // The buffer at least doubles, so that a reply of many blocks is not copied once for each block.
        if (expected > 2L * whole.capacity() && expected <= Math.min(count * MAX_ALLOCATION_RATIO, Call.MAX_TRANSFER)) {
            whole = ByteBuffer.allocate((int) expected + TERMINATOR_SPACE).put(whole.flip());
        }
        if (count <= whole.capacity()) {
            pieces.forEach(one -> whole.put(one.asBuffer()));
            pieces.clear();
        }
    }

    Bytes bytes() {
        List<Bytes> parts = new ArrayList<>(pieces);
        if (whole.position() > 0) {
            parts.add(0, Bytes.wrap(whole.array()).slice(0, whole.position()));
        }
        return Bytes.join(parts);
    }
}
