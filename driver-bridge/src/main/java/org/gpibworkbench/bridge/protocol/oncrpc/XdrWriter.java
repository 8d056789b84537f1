package org.gpibworkbench.bridge.protocol.oncrpc;

import java.nio.ByteBuffer;
import org.gpibworkbench.bridge.gpib.Bytes;

/** Builds one message of XDR fields, to be sent as a UDP datagram or a TCP record. */
public final class XdrWriter {
    private static final int INITIAL_CAPACITY = 128;

    /** The first word is reserved for the record mark, so that a record can be sent in one write without copying. */
    private ByteBuffer buffer = ByteBuffer.allocate(INITIAL_CAPACITY).position(Integer.BYTES);

    /** Returns the number of zero bytes that pad data of this length to a whole number of words. */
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

    /** Returns the message as a record of one fragment. */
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
