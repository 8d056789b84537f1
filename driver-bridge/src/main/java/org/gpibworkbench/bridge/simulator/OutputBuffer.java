package org.gpibworkbench.bridge.simulator;

import java.util.ArrayDeque;
import java.util.Queue;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;

/** The bytes that a device has yet to send. What one read leaves is there for the next. */
public final class OutputBuffer {
    private final Queue<Chunk> chunks = new ArrayDeque<>();
    private int sentOfFirst;

    public void add(Bytes data, boolean eoi) {
        if (!data.isEmpty()) {
            chunks.add(new Chunk(data, eoi));
        }
    }

    public boolean isEmpty() {
        return chunks.isEmpty();
    }

    public void clear() {
        chunks.clear();
        sentOfFirst = 0;
    }

    /** Removes the next bytes, as {@link Device#talk} has to. */
    public Chunk take(int limit, Eos eos) {
        Chunk first = chunks.peek();
        if (first == null) {
            return Chunk.SILENCE;
        }
        Bytes data = first.data();
        int from = sentOfFirst;
        int to = endOfRead(data, from, from + Math.min(limit, data.length() - from), eos);
        boolean finished = to == data.length();
        if (finished) {
            chunks.remove();
        }
        sentOfFirst = finished ? 0 : to;
        return new Chunk(data.slice(from, to), finished && first.eoi());
    }

    private static int endOfRead(Bytes data, int from, int to, Eos eos) {
        for (int i = from; i < to; i++) {
            if (eos.endsRead(data.at(i))) {
                return i + 1;
            }
        }
        return to;
    }
}
