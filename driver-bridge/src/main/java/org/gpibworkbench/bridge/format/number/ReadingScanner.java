package org.gpibworkbench.bridge.format.number;

import java.util.Optional;
import org.gpibworkbench.bridge.format.number.NumericReading.Kind;

/** Iterates over readings that are separated by commas, semicolons, bars, spaces or line ends. */
final class ReadingScanner {
    private static final String SEPARATORS = ",;|\r\n\0\3";
    private static final String BLANKS = " \t\r\n\0\3";

    /** Bounds the work on one reading, and so keeps the work on a reply linear. */
    private static final int MAX_READING_LENGTH = 100;

    private final String text;
    private final ReadingSyntax syntax;
    private int at;

    ReadingScanner(String reply) {
        // The reply was decoded as Latin-1, so these are the Greek omega, the ohm sign and the Greek mu in UTF-8.
        this.text = reply.replace("\u00CE\u00A9", "Ohm")
                .replace("\u00E2\u0084\u00A6", "Ohm")
                .replace("\u00CE\u00BC", "u");
        this.syntax = new ReadingSyntax(text);
        this.at = afterBlanks(0);
    }

    boolean isAtEnd() {
        return at == text.length();
    }

    /** Returns the first reading, which may follow fields that name it, as in {@code MEAN,3.6E-03}. */
    Optional<NumericReading> first() {
        return next(true);
    }

    /** Returns the next reading of a list. A word there stands for a missing reading, so it is never skipped. */
    Optional<NumericReading> next() {
        return next(false);
    }

    private Optional<NumericReading> next(boolean skipsNames) {
        int limit = Math.min(text.length(), at + MAX_READING_LENGTH);
        int end = at;
        while (end < limit && isNumeric(text.charAt(end))) {
            end++;
        }
        // Long lists are made of plain numbers, which this reads many times faster than the full syntax does.
        double plain = DecimalParser.parse(text, at, end);
        if (Math.abs(plain) < SentinelValues.MIN_CODE && endsReading(end)) {
            int next = afterSeparator(end);
            if (next == text.length() || isNumeric(text.charAt(next))) {
                at = next;
                return Optional.of(new NumericReading(plain, Kind.MEASURED, ""));
            }
        }
        Optional<NumericReading> value = syntax.read(at, limit, skipsNames);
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
