package org.gpibworkbench.bridge.testing.prologix;

import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/** Gathers the host's bytes into lines, and takes the escapes out. */
final class LineParser {
    private static final int ESC = 0x1B;

    private final StringBuilder text = new StringBuilder();
    private BitSet barePluses = new BitSet();
    private boolean escaped;

    /** The line that this byte ends, unless it is empty. */
    Optional<Line> accept(int value) {
        boolean literal = escaped;
        escaped = !literal && value == ESC;
        if (!literal && (value == '\r' || value == '\n')) {
            var line = new Line(text.toString(), barePluses);
            text.setLength(0);
            barePluses = new BitSet();
            return line.text().isEmpty() ? Optional.empty() : Optional.of(line);
        }
        if (!escaped) {
            barePluses.set(text.length(), !literal && value == '+');
            text.append((char) value);
        }
        return Optional.empty();
    }

    /** A line, and where in it a plus came without an escape. */
    record Line(String text, BitSet barePluses) {
        boolean isCommand() {
            return barePluses.get(0) && barePluses.get(1);
        }

        String withoutBarePluses() {
            var kept = new StringBuilder();
            IntStream.range(0, text.length()).filter(i -> !barePluses.get(i)).forEach(i -> kept.append(text.charAt(i)));
            return kept.toString();
        }
    }
}
