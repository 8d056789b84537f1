package org.gpibworkbench.bridge.backend.prologix;

import java.util.Arrays;
import org.gpibworkbench.bridge.gpib.Bytes;

/** A queue of bytes, in time and memory that grow no faster than its content. */
final class ByteQueue {
    private static final int LEAST_ROOM = 256;

    private byte[] bytes = new byte[LEAST_ROOM];
    private int start;
    private int end;

    int size() {
        return end - start;
    }

    int at(int index) {
        return bytes[start + index] & 0xFF;
    }

    void add(int value) {
        if (end == bytes.length) {
            resize();
        }
        bytes[end++] = (byte) value;
    }

    Bytes remove(int count) {
        Bytes removed = Bytes.wrap(Arrays.copyOfRange(bytes, start, start + count));
        start += count;
        if (size() < bytes.length / 4) {
            resize();
        }
        return removed;
    }

    private void resize() {
        int size = size();
        bytes = Arrays.copyOfRange(bytes, start, end + Math.max(size / 2, LEAST_ROOM));
        start = 0;
        end = size;
    }
}
