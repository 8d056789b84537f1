package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.math.BigInteger;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Parses and prints values as Python does. A value is a {@link String}, a {@link BigInteger}, a {@link Double}, or a
 * {@link List} or {@link Map} of those.
 */
final class PythonValues {
    /** Python refuses longer integers too, because converting them takes quadratic time. */
    private static final int MAX_DIGITS = 4300;

    private static final Pattern INTEGER = Pattern.compile("[-+]?\\d++");
    private static final Pattern FLOAT = Pattern.compile("[-+]?(\\d++\\.?+\\d*+|\\.\\d++)(e[-+]?\\d++)?");
    private static final Pattern DIGIT_SEPARATOR = Pattern.compile("(?<=\\d)_(?=\\d)");

    private PythonValues() {}

    static Optional<BigInteger> parseInt(String text) {
        String number = plain(text);
        return INTEGER.matcher(number).matches() ? parseDigits(number, 10) : Optional.empty();
    }

    /** Parses an optionally signed integer in the given radix. The result is empty if there are too many digits. */
    static Optional<BigInteger> parseDigits(String digits, int base) {
        return digits.length() > MAX_DIGITS ? Optional.empty() : Optional.of(new BigInteger(digits, base));
    }

    static Optional<Double> parseFloat(String text) {
        String number = plain(text);
        return switch (number) {
            case "nan", "+nan", "-nan" -> Optional.of(Double.NaN);
            case "inf", "+inf", "infinity", "+infinity" -> Optional.of(Double.POSITIVE_INFINITY);
            case "-inf", "-infinity" -> Optional.of(Double.NEGATIVE_INFINITY);
            default -> Optional.of(number).filter(FLOAT.asMatchPredicate()).map(Double::valueOf);
        };
    }

    static String str(Object value) {
        return value instanceof String text ? text : repr(value);
    }

    static String repr(Object value) {
        if (value instanceof String text) {
            return quote(text);
        } else if (value instanceof Double number) {
            return (FloatText.isNegative(number) ? "-" : "") + FloatText.shortest(Math.abs(number), false);
        } else if (value instanceof List<?> list) {
            return list.stream().map(PythonValues::repr).collect(Collectors.joining(", ", "[", "]"));
        } else if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> repr(entry.getKey()) + ": " + repr(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        return value.toString();
    }

    private static String quote(String text) {
        char quote = text.contains("'") && !text.contains("\"") ? '"' : '\'';
        var quoted = new StringBuilder().append(quote);
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '\n' -> quoted.append("\\n");
                case '\r' -> quoted.append("\\r");
                case '\t' -> quoted.append("\\t");
                default -> {
                    if (Character.isISOControl(c)) {
                        quoted.append("\\x").append(HexFormat.of().toHexDigits((byte) c));
                    } else {
                        quoted.append(c == quote || c == '\\' ? "\\" : "").append(c);
                    }
                }
            }
        }
        return quoted.append(quote).toString();
    }

    private static String plain(String number) {
        return DIGIT_SEPARATOR.matcher(number.strip().toLowerCase(Locale.ROOT)).replaceAll("");
    }
}
