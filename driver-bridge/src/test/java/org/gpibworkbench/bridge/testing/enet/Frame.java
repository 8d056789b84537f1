package org.gpibworkbench.bridge.testing.enet;

import java.util.Map;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.gpib.Bytes;

/** A request's twelve bytes, and the data that came with it. */
record Frame(Bytes head, Bytes data) {
    /** For each opcode, an x for every argument byte that may be other than zero. */
    private static final Map<Integer, String> LAYOUTS = Map.ofEntries(
            Map.entry(0x04, ""),
            Map.entry(0x06, "xx"),
            Map.entry(0x07, "xxxxxx-x-x"),
            Map.entry(0x0B, ""),
            Map.entry(0x0D, ""),
            Map.entry(0x0F, "xx"),
            Map.entry(0x10, ""),
            Map.entry(0x12, "x"),
            Map.entry(0x16, "---xxxx"),
            Map.entry(0x19, ""),
            Map.entry(0x1C, ""),
            Map.entry(0x20, ""),
            Map.entry(0x22, "-xx"),
            Map.entry(0x2B, "-xx-x"),
            Map.entry(0x4E, "x"),
            Map.entry(0x50, "xx"),
            Map.entry(0x55, "x-x--xxxxxx"),
            Map.entry(0x58, "xx"),
            Map.entry(0x61, "---xxxx"),
            Map.entry(0x62, "---xxxx"));

    private static final Map<Integer, String> LAYOUTS_OF_1000 =
            Map.of(0x4F, "x--xxxxxx", 0x59, "--x", 0x63, "x", 0x64, "", 0x65, "---xxxx");

    int opcode() {
        return u8(0);
    }

    int u8(int index) {
        return head.at(index);
    }

    int u16(int index) {
        return u8(index) << 8 | u8(index + 1);
    }

    int u32(int index) {
        return u16(index) << 16 | u16(index + 2);
    }

    /** The opcode and the first argument, which together tell the steps of an opening apart. */
    String step() {
        return Hex.of(head.slice(0, 2));
    }

    boolean isKnown(boolean enet1000) {
        return LAYOUTS.containsKey(opcode()) || (enet1000 && LAYOUTS_OF_1000.containsKey(opcode()));
    }

    boolean hasStrayBytes() {
        String layout = "x" + LAYOUTS.getOrDefault(opcode(), LAYOUTS_OF_1000.get(opcode()));
        return IntStream.range(0, head.length()).anyMatch(i -> u8(i) != 0 && !layout.startsWith("x", i));
    }

    @Override
    public String toString() {
        return Hex.of(head);
    }
}
