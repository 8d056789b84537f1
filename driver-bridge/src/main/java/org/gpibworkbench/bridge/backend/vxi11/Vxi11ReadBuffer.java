package org.gpibworkbench.bridge.backend.vxi11;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import org.gpibworkbench.bridge.backend.adapter.Adapter.Received;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;

/**
 * What one instrument has sent and no read has yet taken. A gateway can deliver more than a read wants: some
 * {@linkplain GatewayQuirks#needsReadAhead must not be stopped at a count}, some ignore termChar, and none compares
 * only seven bits of it.
 */
final class Vxi11ReadBuffer {
    private final Queue<Bytes> pieces = new ArrayDeque<>();
    private int takenOfFirst;
    private int size;
    /** Whether the last piece ended a message. Nothing more is fetched until it has been taken. */
    private boolean eoi;
    /** Whether part of a message has arrived, and its end has not. */
    private boolean inMessage;

    int size() {
        return size;
    }

    /** Adds a piece, and tells whether the read that is waiting for it can now end. */
    boolean add(Bytes data, boolean endsMessage, int limit, Eos eos) {
        if (!data.isEmpty()) {
            pieces.add(data);
            size += data.length();
        }
        // EOI travels with a byte, so no message is empty. The PoE adapter reports a timeout as one.
        inMessage |= !data.isEmpty();
        eoi = endsMessage && inMessage;
        inMessage &= !endsMessage;
        return eoi || size >= limit || endOfString(data, 0, data.length(), eos) > 0;
    }

    /** Empty if what is here does not yet reach EOI, the EOS byte or the limit. */
    Optional<Received> take(int limit, Eos eos) {
        int length = 0;
        int from = takenOfFirst;
        for (Bytes piece : pieces) {
            int to = from + Math.min(piece.length() - from, limit - length);
            int end = endOfString(piece, from, to, eos);
            if (end > 0) {
                return Optional.of(new Received(remove(length + end - from), true));
            }
            length += to - from;
            from = 0;
        }
        boolean ended = eoi && length == size;
        return ended || length == limit ? Optional.of(new Received(remove(length), ended)) : Optional.empty();
    }

    Bytes takeUpTo(int limit) {
        return remove(Math.min(size, limit));
    }

    /** The index after the first EOS byte in a range, or 0 if there is none. */
    private static int endOfString(Bytes data, int from, int to, Eos eos) {
        if ((eos.word() & Eos.REOS) != 0) {
            for (int i = from; i < to; i++) {
                if (eos.endsRead(data.at(i))) {
                    return i + 1;
                }
            }
        }
        return 0;
    }

    private Bytes remove(int length) {
        size -= length;
        eoi &= size > 0;
        Bytes first = removeFromFirst(length);
        if (first.length() == length) {
            return first;
        }
        ByteBuffer joined = ByteBuffer.allocate(length).put(first.asBuffer());
        while (joined.hasRemaining()) {
            joined.put(removeFromFirst(joined.remaining()).asBuffer());
        }
        return Bytes.wrap(joined.array());
    }

    private Bytes removeFromFirst(int most) {
        if (most == 0) {
            return Bytes.EMPTY;
        }
        Bytes first = pieces.element();
        int from = takenOfFirst;
        int to = from + Math.min(most, first.length() - from);
        takenOfFirst = to;
        if (to == first.length()) {
            pieces.remove();
            takenOfFirst = 0;
        }
        return first.slice(from, to);
    }
}
