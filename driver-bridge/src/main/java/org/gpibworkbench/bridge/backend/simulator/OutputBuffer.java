package org.gpibworkbench.bridge.backend.simulator;

import java.util.ArrayDeque;
import java.util.Queue;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;

/** The bytes that a device has yet to send. Bytes that one read does not take remain for the next read. */
public final class OutputBuffer {
    private final Queue<DataChunk> chunks = new ArrayDeque<>();
    private int sentOfFirst;

    public void add(Bytes data, boolean eoi) {
        if (!data.isEmpty()) {
            chunks.add(new DataChunk(data, eoi));
        }
    }

    public boolean isEmpty() {
        return chunks.isEmpty();
    }

    public void clear() {
        chunks.clear();
        sentOfFirst = 0;
    }

    /** Removes and returns the next bytes, following the contract of {@link SimulatedDevice#talk}. */
    public DataChunk take(int limit, Eos eos) {
        DataChunk first = chunks.peek();
        if (first == null) {
            return DataChunk.SILENCE;
        }
        Bytes data = first.data();
        int from = sentOfFirst;
        int to = endOfRead(data, from, from + Math.min(limit, data.length() - from), eos);
        boolean finished = to == data.length();
        if (finished) {
            chunks.remove();
        }
        sentOfFirst = finished ? 0 : to;
        return new DataChunk(data.slice(from, to), finished && first.eoi());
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
