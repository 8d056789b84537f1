package org.gpibworkbench.bridge.format.block;

import java.util.HexFormat;
import org.gpibworkbench.bridge.gpib.Bytes;

/** The data of a Tektronix block, and whether the length, data and checksum add up to 0 modulo 256 as they should. */
record TektronixBlock(Bytes data, boolean isIntact) {
    private static final int LENGTH_BYTES = 2;

    /** Decodes what follows the header. A block that was cut short has no checksum, so all of it is data. */
    static TektronixBlock decode(BlockHeader header, Bytes body) {
        String written = header.text() + body.toLatin1();
        Bytes bytes = header.format() == BlockHeader.Format.TEKTRONIX_HEX
                ? fromHex(written.substring("#H".length()))
                : Bytes.latin1(written.substring("%".length()));
        int length = bytes.at(0) << Byte.SIZE | bytes.at(1);
        if (length == 0 || bytes.length() < LENGTH_BYTES + length) {
            return new TektronixBlock(bytes.slice(LENGTH_BYTES, bytes.length()), length == 0);
        }
        int sum = bytes.toLatin1().chars().sum();
        return new TektronixBlock(bytes.slice(LENGTH_BYTES, bytes.length() - 1), sum % 256 == 0);
    }

    /** Decodes up to the first character that is not a hexadecimal digit. */
    private static Bytes fromHex(String text) {
        int digits = (int) text.chars().takeWhile(HexFormat::isHexDigit).count();
        return Bytes.wrap(HexFormat.of().parseHex(text, 0, digits - digits % 2));
    }
}
