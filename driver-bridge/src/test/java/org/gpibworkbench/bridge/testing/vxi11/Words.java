package org.gpibworkbench.bridge.testing.vxi11;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import org.gpibworkbench.bridge.gpib.Bytes;

/** XDR as far as VXI-11 needs it: big-endian words, and runs of bytes that are counted and padded to a word. */
final class Words {
    private Words() {}

    static byte[] of(int... words) {
        return put(words, 0).array();
    }

    /** The words, and then the data as an opaque. */
    static byte[] ending(Bytes data, int... words) {
        return put(words, 4 + padded(data.length()))
                .putInt(data.length())
                .put(data.toArray())
                .array();
    }

    static Bytes opaque(ByteBuffer in) {
        int length = in.getInt();
        if (length < 0 || length > in.remaining() || padded(length) > in.remaining()) {
            throw new BufferUnderflowException();
        }
        byte[] data = new byte[length];
        in.get(data).position(in.position() + padded(length) - length);
        return Bytes.wrap(data);
    }

    private static ByteBuffer put(int[] words, int room) {
        ByteBuffer out = ByteBuffer.allocate(4 * words.length + room);
        for (int word : words) {
            out.putInt(word);
        }
        return out;
    }

    private static int padded(int length) {
        return (length + 3) / 4 * 4;
    }
}
