package org.gpibworkbench.bridge.gpib;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.gpibworkbench.bridge.gpib.support.Escapes;
import org.jspecify.annotations.Nullable;

/** An immutable sequence of bytes. */
public final class Bytes {
    /** The empty sequence. */
    public static final Bytes EMPTY = new Bytes(new byte[0]);

    private final byte[] bytes;
    private final int start;
    private final int end;

    private Bytes(byte[] bytes) {
        this(bytes, 0, bytes.length);
    }

    private Bytes(byte[] bytes, int start, int end) {
        this.bytes = bytes;
        this.start = start;
        this.end = end;
    }

    /** Returns a sequence of the low eight bits of each value. */
    public static Bytes of(int... values) {
        byte[] bytes = new byte[values.length];
        for (int i = 0; i < values.length; i++) {
            bytes[i] = (byte) values[i];
        }
        return new Bytes(bytes);
    }

    /** Takes ownership of the array, which the caller must not change afterwards. */
    public static Bytes wrap(byte[] bytes) {
        return new Bytes(bytes);
    }

    /** Encodes text as ISO 8859-1, one byte per character. Every character must be below 256. */
    public static Bytes latin1(String text) {
        return new Bytes(text.getBytes(StandardCharsets.ISO_8859_1));
    }

    /** Returns the concatenation of the parts. */
    public static Bytes join(List<Bytes> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        int length = 0;
        for (Bytes part : parts) {
            length = Math.addExact(length, part.length());
        }
        var joined = ByteBuffer.allocate(length);
        for (Bytes part : parts) {
            joined.put(part.bytes, part.start, part.length());
        }
        return new Bytes(joined.array());
    }

    /** Returns a read-only view of the bytes, without copying them. */
    public ByteBuffer asBuffer() {
        return ByteBuffer.wrap(bytes).slice(start, length()).asReadOnlyBuffer();
    }

    /** Returns the number of bytes. */
    public int length() {
        return end - start;
    }

    /** Returns whether the length is 0. */
    public boolean isEmpty() {
        return start == end;
    }

    /** Returns the byte at an index, as a value from 0 to 255. */
    public int at(int index) {
        if (index < 0 || index >= length()) {
            throw new ArrayIndexOutOfBoundsException(index);
        }
        return bytes[start + index] & 0xFF;
    }

    /** Returns the bytes from one index up to, but not including, another. */
    public Bytes slice(int from, int to) {
        if (from < 0 || from > to || to > length()) {
            // Behave like Arrays.copyOfRange, which pads with zeros past the end and throws for any other invalid
            // range.
            return new Bytes(Arrays.copyOfRange(toArray(), from, to));
        }
        // A large part shares the array. A small one is copied, so that it does not keep the rest in memory.
        return to - from > bytes.length / 2
                ? new Bytes(bytes, start + from, start + to)
                : new Bytes(Arrays.copyOfRange(bytes, start + from, start + to));
    }

    /** Returns these bytes followed by the given ones. */
    public Bytes concat(Bytes more) {
        return join(List.of(this, more));
    }

    /** Returns whether these bytes end with the suffix. */
    public boolean endsWith(Bytes suffix) {
        int from = end - suffix.length();
        return from >= start && Arrays.equals(bytes, from, end, suffix.bytes, suffix.start, suffix.end);
    }

    /** Returns a copy that the caller may change. */
    public byte[] toArray() {
        return Arrays.copyOfRange(bytes, start, end);
    }

    /** Decodes the bytes as ISO 8859-1, one character per byte, so that nothing is lost. */
    public String toLatin1() {
        return new String(bytes, start, length(), StandardCharsets.ISO_8859_1);
    }

    /** Writes the bytes to a stream without copying them. */
    public void writeTo(OutputStream out) throws IOException {
        out.write(bytes, start, length());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Bytes that && length() == that.length() && endsWith(that);
    }

    @Override
    public int hashCode() {
        int hash = 1;
        for (int i = start; i < end; i++) {
            hash = 31 * hash + bytes[i];
        }
        return hash;
    }

    /** Returns the bytes as printable text, with escapes such as {@code \n} for the other bytes. */
    @Override
    public String toString() {
        return Escapes.format(this);
    }
}
