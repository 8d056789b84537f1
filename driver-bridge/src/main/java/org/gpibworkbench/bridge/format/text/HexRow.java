package org.gpibworkbench.bridge.format.text;

import java.util.HexFormat;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.support.Escapes;

/** The parts of one row of a hex dump. */
public final class HexRow {
    public static final int BYTES = 16;

    private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();
    private static final int TEXT_COLUMN = 3 * BYTES + 1;

    private HexRow() {}

    public static String offset(int offset) {
        return HEX.toHexDigits(offset);
    }

    /** Formats the row that starts at an index, as hex and then as text. */
    public static String columns(Bytes data, int from) {
        byte[] bytes = data.slice(from, Math.min(data.length(), from + BYTES)).toArray();
        var row = new StringBuilder(HEX.formatHex(bytes));
        row.append(" ".repeat(TEXT_COLUMN - row.length()));
        for (byte value : bytes) {
            row.append(Escapes.isPrintable(value) ? (char) value : '.');
        }
        return row.toString();
    }
}
