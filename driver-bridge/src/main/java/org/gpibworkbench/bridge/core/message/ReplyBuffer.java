package org.gpibworkbench.bridge.core.message;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.gpib.Bytes;

/** Puts a reply together from its pieces. A block that announces its length is built in place, in one array. */
final class ReplyBuffer {
    /** A length is believed once one part in this many has come, so a false one costs little more than was sent. */
    private static final int PROOF = 16;

    /** For a terminator after the block. */
    private static final int SPARE = 16;

    private final List<Bytes> pieces = new ArrayList<>();

    /** What came before the pieces. */
    private ByteBuffer whole = ByteBuffer.allocate(0);

    private long count;

    /** Takes the next piece, and how long the reply now says that it will be. */
    void add(Bytes piece, OptionalLong announced) {
        count += piece.length();
        pieces.add(piece);
        long expected = announced.orElse(0);
        // At least doubling, or a reply of many blocks would be copied for each.
        if (expected > 2L * whole.capacity() && expected <= Math.min(count * PROOF, Call.MAX_TRANSFER)) {
            whole = ByteBuffer.allocate((int) expected + SPARE).put(whole.flip());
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
