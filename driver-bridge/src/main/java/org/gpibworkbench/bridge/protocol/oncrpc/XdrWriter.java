package org.gpibworkbench.bridge.protocol.oncrpc;

import java.nio.ByteBuffer;
import org.gpibworkbench.bridge.gpib.Bytes;

/** Builds one message of XDR fields, to go in a datagram or in a record. */
public final class XdrWriter {
    private static final int USUAL_SIZE = 128;

    /** Its first word is kept free for the record mark, so that a record is sent in one piece without being copied. */
    private ByteBuffer buffer = ByteBuffer.allocate(USUAL_SIZE).position(Integer.BYTES);

    /** How many zeros fill the last word of a run of bytes. */
    static int padding(int length) {
        return -length & (Integer.BYTES - 1);
    }

    public XdrWriter words(int... values) {
        reserve(values.length * Integer.BYTES);
        for (int value : values) {
            buffer.putInt(value);
        }
        return this;
    }

    public XdrWriter opaque(Bytes data) {
        int padding = padding(data.length());
        words(data.length()).reserve(data.length() + padding);
        buffer.put(data.asBuffer()).position(buffer.position() + padding);
        return this;
    }

    public Bytes toDatagram() {
        return Bytes.wrap(buffer.array()).slice(Integer.BYTES, buffer.position());
    }

    /** The message as a record of one fragment. */
    public ByteBuffer toRecord() {
        int end = buffer.position();
        return buffer.slice(0, end).putInt(0, RecordReader.LAST_FRAGMENT | (end - Integer.BYTES));
    }

    private void reserve(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer = ByteBuffer.allocate(buffer.capacity() + bytes).put(buffer.flip());
        }
    }
}
