package org.gpibworkbench.bridge.util.net;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import org.gpibworkbench.bridge.gpib.GpibException;

/** An Ethernet address, in the low 48 bits. */
public record MacAddress(long bits) {
    private static final int LENGTH = 6;

    /** Reads the next six bytes of the buffer. */
    public static MacAddress read(ByteBuffer buffer) {
        return new MacAddress(
                Short.toUnsignedLong(buffer.getShort()) << Integer.SIZE | Integer.toUnsignedLong(buffer.getInt()));
    }

    /** Reads twelve hex digits, with any colons, dashes or dots between them. */
    public static MacAddress parse(String text) throws GpibException {
        String digits = text.strip().replaceAll("[-:.]", "");
        if (!digits.matches("\\p{XDigit}{12}")) {
            throw GpibException.badInput(
                    "\"" + text + "\" is not a MAC address.",
                    "Give six pairs of hex digits, such as 00:80:2F:12:34:56.");
        }
        return new MacAddress(HexFormat.fromHexDigitsToLong(digits));
    }

    public byte[] toArray() {
        return Arrays.copyOfRange(
                ByteBuffer.allocate(Long.BYTES).putLong(bits).array(), Long.BYTES - LENGTH, Long.BYTES);
    }

    @Override
    public String toString() {
        return HexFormat.ofDelimiter(":").withUpperCase().formatHex(toArray());
    }
}
