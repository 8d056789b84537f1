package org.gpibworkbench.bridge.testing.enet;

import java.util.HexFormat;
import org.gpibworkbench.bridge.gpib.Bytes;

/** Bytes written as {@code 0B 00 FF}. */
public final class Hex {
    private static final HexFormat SPACED = HexFormat.ofDelimiter(" ").withUpperCase();

    private Hex() {}

    public static Bytes parse(String text) {
        return Bytes.wrap(HexFormat.of().parseHex(text.replaceAll("\\s", "")));
    }

    public static String of(Bytes bytes) {
        return SPACED.formatHex(bytes.toArray());
    }
}
