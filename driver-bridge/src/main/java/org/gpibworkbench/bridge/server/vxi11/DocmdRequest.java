package org.gpibworkbench.bridge.server.vxi11;

import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.protocol.oncrpc.XdrReader;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11Error;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11Exception;

/**
 * The arguments of {@code device_docmd}, which sends a command to the interface.
 *
 * @param width the size of each value in the data, in bytes
 */
record DocmdRequest(int command, ByteOrder order, int width, Bytes data) {
    static DocmdRequest read(XdrReader arguments) throws ProtocolException {
        return new DocmdRequest(
                arguments.word(),
                arguments.word() == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN,
                arguments.word(),
                arguments.opaque());
    }

    /** Returns the request's single value, which must be as wide as the command requires: two or four bytes. */
    int value(int bytes) throws Vxi11Exception {
        require(width == bytes && data.length() == bytes);
        ByteBuffer value = ByteBuffer.wrap(data.toArray()).order(order);
        return bytes == Short.BYTES ? Short.toUnsignedInt(value.getShort()) : value.getInt();
    }

    Address address() throws Vxi11Exception {
        int primary = value(Integer.BYTES);
        require(Address.inRange(primary));
        return Address.of(primary);
    }

    Bytes commandBytes() throws Vxi11Exception {
        require(width == Byte.BYTES && data.length() <= Vxi11.MAX_COMMAND_BYTES);
        return data;
    }

    /** Encodes a two-byte reply in the byte order of the request. */
    Bytes answer(int value) {
        return Bytes.wrap(ByteBuffer.allocate(Short.BYTES)
                .order(order)
                .putShort((short) value)
                .array());
    }

    private static void require(boolean condition) throws Vxi11Exception {
        if (!condition) {
            throw new Vxi11Exception(Vxi11Error.PARAMETER);
        }
    }
}
