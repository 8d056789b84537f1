package org.gpibworkbench.bridge.readings;

import java.util.Optional;
import org.gpibworkbench.bridge.readings.Value.Kind;

/** Walks through readings that are separated by commas, semicolons or line ends. */
final class ReplyScanner {
    private static final String SEPARATORS = ",;\r\n\0\3";
    private static final String BLANKS = " \t\r\n\0\3";

    /** Bounds the work on one reading, and so keeps the work on a reply linear. */
    private static final int LONGEST_READING = 100;

    private final String text;
    private final ReadingSyntax syntax;
    private int at;

    ReplyScanner(String text) {
        this.text = text;
        this.syntax = new ReadingSyntax(text);
        this.at = afterBlanks(0);
    }

    boolean isAtEnd() {
        return at == text.length();
    }

    /** Empty if what comes next is no reading. */
    Optional<Value> next() {
        int limit = Math.min(text.length(), at + LONGEST_READING);
        int end = at;
        while (end < limit && isNumeric(text.charAt(end))) {
            end++;
        }
        // Long lists are made of plain numbers, which this reads many times faster than the full syntax does.
        double plain = Decimals.parse(text, at, end);
        if (Math.abs(plain) < Sentinels.SMALLEST && endsReading(end)) {
            int next = afterSeparator(end);
            if (next == text.length() || isNumeric(text.charAt(next))) {
                at = next;
                return Optional.of(new Value(plain, Kind.MEASURED, ""));
            }
        }
        Optional<Value> value = syntax.read(at, limit).filter(found -> endsReading(syntax.end()));
        value.ifPresent(found -> at = afterSeparator(syntax.end()));
        return value;
    }

    private boolean endsReading(int index) {
        return index == text.length() || SEPARATORS.indexOf(text.charAt(index)) >= 0;
    }

    private int afterSeparator(int index) {
        return afterBlanks(Math.min(text.length(), index + 1));
    }

    private int afterBlanks(int from) {
        int index = from;
        while (index < text.length() && BLANKS.indexOf(text.charAt(index)) >= 0) {
            index++;
        }
        return index;
    }

    private static boolean isNumeric(char c) {
        return (c >= '0' && c <= '9') || c == '.' || c == '+' || c == '-' || c == 'E' || c == 'e';
    }
}
