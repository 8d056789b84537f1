package org.gpibworkbench.bridge.format.block;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.IntToDoubleFunction;
import org.gpibworkbench.bridge.gpib.Bytes;

/** The numeric types that a block can hold. A block does not state which type it holds. */
public enum NumberType {
    UINT8("8-bit unsigned", 1),
    INT8("8-bit signed", 1),
    UINT16("16-bit unsigned", 2),
    INT16("16-bit signed", 2),
    UINT32("32-bit unsigned", 4),
    INT32("32-bit signed", 4),
    FLOAT32("32-bit float", 4),
    FLOAT64("64-bit float", 8);

    private final String title;
    private final int width;

    NumberType(String title, int width) {
        this.title = title;
        this.width = width;
    }

    /** Returns the size of one number in bytes. */
    public int width() {
        return width;
    }

    /** Returns a function that decodes the number at a given index on demand. */
    public IntToDoubleFunction decode(Bytes payload, ByteOrder order) {
        ByteBuffer data = payload.asBuffer().order(order);
        return index -> {
            int at = index * width;
            return switch (this) {
                case UINT8 -> Byte.toUnsignedInt(data.get(at));
                case INT8 -> data.get(at);
                case UINT16 -> data.getChar(at);
                case INT16 -> data.getShort(at);
                case UINT32 -> (double) Integer.toUnsignedLong(data.getInt(at));
                case INT32 -> data.getInt(at);
                case FLOAT32 -> data.getFloat(at);
                case FLOAT64 -> data.getDouble(at);
            };
        };
    }

    @Override
    public String toString() {
        return title;
    }
}
