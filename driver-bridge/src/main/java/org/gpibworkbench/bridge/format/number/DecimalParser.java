package org.gpibworkbench.bridge.format.number;

import java.util.stream.DoubleStream;

/**
 * Parses common decimal numbers without allocating. Its results are identical to those of {@link Double#parseDouble}.
 */
final class DecimalParser {
    /** A double holds this many digits and these powers exactly, so their product or quotient is rounded only once. */
    private static final int EXACT_DIGITS = 15;

    private static final double[] EXACT_POWERS =
            DoubleStream.iterate(1, power -> power * 10).limit(23).toArray();

    private DecimalParser() {}

    /**
     * Parses a range of the text, and returns NaN unless it is exactly one number. The range must contain only digits,
     * signs, decimal points and the letter E.
     */
    static double parse(String text, int from, int to) {
        int at = afterSign(text, from, to);
        long digits = 0;
        int count = 0;
        int beforePoint = -1;
        for (; at < to && Character.toUpperCase(text.charAt(at)) != 'E'; at++) {
            char c = text.charAt(at);
            if (isDigit(c)) {
                digits = digits * 10 + (c - '0');
                count++;
            } else if (c == '.' && beforePoint < 0) {
                beforePoint = count;
            } else {
                return Double.NaN;
            }
        }
        if (count == 0 || (at < to && !isExponent(text, at + 1, to))) {
            return Double.NaN;
        }
        int exponent = at < to ? Integer.parseInt(text, at + 1, to, 10) : 0;
        int scale = exponent - (beforePoint < 0 ? 0 : count - beforePoint);
        if (count > EXACT_DIGITS || Math.abs(scale) >= EXACT_POWERS.length) {
            return Double.parseDouble(text.substring(from, to));
        }
        double size = scale < 0 ? digits / EXACT_POWERS[-scale] : digits * EXACT_POWERS[scale];
        return text.charAt(from) == '-' ? -size : size;
    }

    private static boolean isExponent(String text, int from, int to) {
        int first = afterSign(text, from, to);
        int at = first;
        while (at < to && isDigit(text.charAt(at))) {
            at++;
        }
        return at == to && at > first && at - first <= 3;
    }

    private static int afterSign(String text, int from, int to) {
        return from < to && (text.charAt(from) == '+' || text.charAt(from) == '-') ? from + 1 : from;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }
}
