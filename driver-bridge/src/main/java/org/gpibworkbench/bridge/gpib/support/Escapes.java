package org.gpibworkbench.bridge.gpib.support;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;

/** The notation in which people type and read bytes: text with {@code \n}, {@code \r}, {@code \t} and {@code \xHH}. */
public final class Escapes {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    private Escapes() {}

    /** Returns the bytes that typed text stands for. Characters outside ASCII become UTF-8. */
    public static Bytes parse(String text) throws GpibException {
        var out = new ByteArrayOutputStream();
        int from = 0;
        for (int at = text.indexOf('\\'); at >= 0; at = text.indexOf('\\', from)) {
            out.writeBytes(text.substring(from, at).getBytes(StandardCharsets.UTF_8));
            from = Math.min(text.length(), at + (text.startsWith("x", at + 1) ? 4 : 2));
            out.write(unescape(text.substring(at, from), at));
        }
        out.writeBytes(text.substring(from).getBytes(StandardCharsets.UTF_8));
        return Bytes.wrap(out.toByteArray());
    }

    /** Doubles each backslash, so that {@link #parse} gives the text as it is. */
    public static String quote(String text) {
        return text.replace("\\", "\\\\");
    }

    /** Formats bytes as printable ASCII that {@link #parse} turns back into the same bytes. */
    public static String format(Bytes bytes) {
        var text = new StringBuilder(bytes.length());
        for (int i = 0; i < bytes.length(); i++) {
            int value = bytes.at(i);
            switch (value) {
                case '\n' -> text.append("\\n");
                case '\r' -> text.append("\\r");
                case '\t' -> text.append("\\t");
                case '\\' -> text.append("\\\\");
                default -> text.append(isPrintable(value) ? (char) value : "\\x" + HEX.toHexDigits((byte) value));
            }
        }
        return text.toString();
    }

    /** Returns whether a byte is visible ASCII or a space. */
    public static boolean isPrintable(int value) {
        return value >= ' ' && value <= '~';
    }

    private static int unescape(String escape, int index) throws GpibException {
        if (escape.matches("\\\\x\\p{XDigit}{2}")) {
            return HexFormat.fromHexDigits(escape.substring(2));
        }
        return switch (escape) {
            case "\\n" -> '\n';
            case "\\r" -> '\r';
            case "\\t" -> '\t';
            case "\\\\" -> '\\';
            default ->
                throw GpibException.badInput(
                        "The escape " + escape + " at character " + (index + 1) + " is not known.",
                        "Use \\n, \\r, \\t or \\x with two hex digits; type \\\\ for a backslash.");
        };
    }
}
