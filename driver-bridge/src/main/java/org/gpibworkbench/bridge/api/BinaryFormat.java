package org.gpibworkbench.bridge.api;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.gpibworkbench.bridge.format.block.FileMessage;
import org.gpibworkbench.bridge.format.block.NumberType;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;

/** Converts between numbers and the payload of a binary block. */
final class BinaryFormat {
    private final NumberType type;
    private final ByteOrder order;

    BinaryFormat(BinaryType type, ByteOrder order) {
        this.type = NumberType.valueOf(type.name());
        // ByteBuffer would silently treat a null order as little-endian.
        this.order = Objects.requireNonNull(order);
    }

    /** Returns the size of one number in bytes. */
    int width() {
        return type.width();
    }

    /** Returns a function that gives the number at each index of a payload. */
    IntToDoubleFunction decode(Bytes payload) {
        return type.decode(payload, order);
    }

    /**
     * Encodes the values, and rejects any that the type cannot hold, because a clipped or wrapped value could drive an
     * instrument's output.
     */
    Bytes encode(double[] values) throws GpibException {
        FileMessage.checkBlockLength((long) values.length * type.width());
        ByteBuffer buffer = ByteBuffer.allocate(values.length * type.width()).order(order);
        for (double value : values) {
            switch (type) {
                case INT8, UINT8 -> buffer.put((byte) (long) value);
                case INT16, UINT16 -> buffer.putShort((short) (long) value);
                case INT32, UINT32 -> buffer.putInt((int) (long) value);
                case FLOAT32 -> buffer.putFloat((float) value);
                case FLOAT64 -> buffer.putDouble(value);
            }
        }
        Bytes payload = Bytes.wrap(buffer.array());
        IntToDoubleFunction encoded = decode(payload);
        for (int i = 0; i < values.length; i++) {
            if (!represents(encoded.applyAsDouble(i), values[i])) {
                throw GpibException.badInput(
                        "The value " + values[i] + " at index " + i + " does not fit the type " + type.name() + ".",
                        "Scale and round the values first, or choose another type. Nothing was sent.");
            }
        }
        return payload;
    }

    /** A floating-point type may round a value, but not overflow. An integer type must hold it exactly. */
    private boolean represents(double encoded, double value) {
        boolean isFloat = type == NumberType.FLOAT32 || type == NumberType.FLOAT64;
        return isFloat ? Double.isFinite(encoded) == Double.isFinite(value) : encoded == value;
    }
}
