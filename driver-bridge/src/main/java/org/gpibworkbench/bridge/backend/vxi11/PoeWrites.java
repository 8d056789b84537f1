package org.gpibworkbench.bridge.backend.vxi11;

import java.time.Duration;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.gpib.Bytes;

/**
 * Divides a message so that the PoE Ethernet GPIB Adapter does not corrupt it. That firmware keeps the length of a
 * write in 8 bits, replaces the white space at the end of the last piece with CR LF, and reports every write as
 * complete.
 */
final class PoeWrites {
    static final int MAX_PIECE = 255;

    private static final String TRIMMED = " \t\n\u000B\f\r";
    private static final Pattern BLOCK_HEADER = Pattern.compile("#([1-9])(\\d{1,9})");

    private PoeWrites() {}

    /**
     * Returns the index at which a new piece has to begin, so that the adapter trims only the message's terminator. It
     * is the length of the message if an empty last piece is needed, and nothing if no data would be trimmed.
     */
    static OptionalInt finalPieceStart(Bytes message) {
        String text = message.toLatin1();
        int terminator = text.endsWith("\r\n") ? 2 : text.endsWith("\n") || text.endsWith("\r") ? 1 : 0;
        int dataEnd = Math.max(text.length() - terminator, lastBlockEnd(text));
        return dataEnd > 0 && TRIMMED.indexOf(text.charAt(dataEnd - 1)) >= 0
                ? OptionalInt.of(dataEnd)
                : OptionalInt.empty();
    }

    /**
     * Returns whether a write took as long as the adapter was allowed, which is the only sign that no instrument
     * accepted it. The margin of a tenth allows for the adapter's clock.
     */
    static boolean timedOut(Duration allowed, Duration remaining) {
        return remaining.compareTo(allowed.dividedBy(10)) <= 0;
    }

    /** Returns the index after the last complete definite-length block, whose final bytes may look like a terminator. */
    private static int lastBlockEnd(String text) {
        int end = 0;
        Matcher header = BLOCK_HEADER.matcher(text);
        for (int from = 0; header.find(from); from = Math.max(end, header.end())) {
            int dataStart = header.start(2) + Integer.parseInt(header.group(1));
            if (dataStart <= header.end()) {
                int length = Integer.parseInt(text, header.start(2), dataStart, 10);
                end = length <= text.length() - dataStart ? dataStart + length : end;
            }
        }
        return end;
    }
}
