package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.math.BigInteger;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The format specification that follows the colon in a field of a Python format string. An omitted part is empty. */
record FormatSpec(
        String fill,
        String align,
        String sign,
        boolean noNegativeZero,
        boolean alternate,
        boolean zeroPadded,
        int width,
        String grouping,
        OptionalInt precision,
        String type) {
    private static final Pattern SYNTAX = Pattern.compile(
            "(?s)(?:(.)?([<>=^]))?([-+ ]?)(z?)(#?)(0?)(\\d{0,4})([,_]?)(?:\\.(\\d{1,3}))?([bcdeEfFgGnosxX%]?)");
    private static final int DEFAULT_PRECISION = 6;

    static FormatSpec parse(String text) throws FormatException {
        Matcher spec = SYNTAX.matcher(text);
        if (!spec.matches()) {
            throw new FormatException("{:" + text + "} is not a valid format.");
        }
        boolean zero = !spec.group(6).isEmpty();
        return new FormatSpec(
                Objects.requireNonNullElse(spec.group(1), zero ? "0" : " "),
                Objects.requireNonNullElse(spec.group(2), ""),
                spec.group(3),
                !spec.group(4).isEmpty(),
                !spec.group(5).isEmpty(),
                zero,
                Integer.parseInt("0" + spec.group(7)),
                spec.group(8),
                spec.group(9) == null ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(spec.group(9))),
                spec.group(10));
    }

    /** Returns the radix of an integer presentation type. */
    static int base(String type) {
        return switch (type) {
            case "b" -> 2;
            case "o" -> 8;
            case "x", "X" -> 16;
            default -> 10;
        };
    }

    String format(Object value) throws FormatException {
        boolean groupable = grouping.isEmpty() || isOneOf("deEfFgG%") || (grouping.equals("_") && isOneOf("boxX"));
        if (value instanceof String text && isOneOf("s") && suitsText()) {
            int length = Math.min(precision.orElse(Integer.MAX_VALUE), text.codePointCount(0, text.length()));
            return pad("", text.substring(0, text.offsetByCodePoints(0, length)), "<");
        } else if (value instanceof BigInteger integer && isOneOf("bcdnoxX")) {
            if (groupable && precision.isEmpty() && !noNegativeZero) {
                return type.equals("c") ? character(integer) : integer(integer);
            }
        } else if (value instanceof Number number && isOneOf("eEfFgGn%") && groupable) {
            return real(number.doubleValue());
        }
        throw unsuitable(value);
    }

    private boolean suitsText() {
        return sign.isEmpty() && grouping.isEmpty() && !alternate && !noNegativeZero && !align.equals("=");
    }

    /** Returns whether the presentation type is one of these letters, or is absent. */
    private boolean isOneOf(String letters) {
        return letters.contains(type);
    }

    private String character(BigInteger code) throws FormatException {
        if (code.bitLength() >= Integer.SIZE
                || !Character.isValidCodePoint(code.intValue())
                || !sign.isEmpty()
                || alternate) {
            throw unsuitable(code);
        }
        return pad("", Character.toString(code.intValue()), numberAlignment());
    }

    private String integer(BigInteger value) {
        int base = base(type);
        String prefix = signOf(value.signum() < 0) + (alternate && base != 10 ? "0" + type : "");
        return number(prefix, cased(value.abs().toString(base)), "");
    }

    private String real(double value) {
        double size = Math.abs(value);
        int digits = precision.orElse(DEFAULT_PRECISION);
        String text = switch (type) {
            case "" ->
                precision.isEmpty()
                        ? FloatText.shortest(size, alternate)
                        : FloatText.format(size, ' ', digits, alternate);
            case "%" -> FloatText.format(size * 100, 'f', digits, alternate) + "%";
            case "n" -> FloatText.format(size, 'g', digits, alternate);
            default -> FloatText.format(size, Character.toLowerCase(type.charAt(0)), digits, alternate);
        };
        boolean negative = FloatText.isNegative(value) && !(noNegativeZero && text.matches("[0.]+(e.*|%)?"));
        int whole = (int) text.chars().takeWhile(Character::isDigit).count();
        return number(signOf(negative), text.substring(0, whole), cased(text.substring(whole)));
    }

    /** Groups and pads the digits of a number. Padding zeros are grouped together with the digits. */
    private String number(String prefix, String digits, String rest) {
        boolean zeros = fill.equals("0") && (align.isEmpty() ? numberAlignment() : align).equals("=");
        int minLength = zeros && !digits.isEmpty() ? width - prefix.length() - rest.length() : 0;
        int group = base(type) == 10 ? 3 : 4;
        var reversed = new StringBuilder();
        for (int i = 0; i < digits.length() || reversed.length() < minLength; i++) {
            reversed.append(i > 0 && i % group == 0 ? grouping : "");
            reversed.append(i < digits.length() ? digits.charAt(digits.length() - 1 - i) : '0');
        }
        return pad(prefix, reversed.reverse() + rest, numberAlignment());
    }

    private String numberAlignment() {
        return zeroPadded ? "=" : ">";
    }

    private String pad(String prefix, String body, String defaultAlignment) {
        int room = Math.max(0, width - prefix.length() - body.codePointCount(0, body.length()));
        return switch (align.isEmpty() ? defaultAlignment : align) {
            case "<" -> prefix + body + fill.repeat(room);
            case ">" -> fill.repeat(room) + prefix + body;
            case "=" -> prefix + fill.repeat(room) + body;
            default -> fill.repeat(room / 2) + prefix + body + fill.repeat(room - room / 2);
        };
    }

    private String signOf(boolean negative) {
        return negative ? "-" : sign.replace("-", "");
    }

    private String cased(String text) {
        return !type.isEmpty() && isOneOf("EFGX") ? text.toUpperCase(Locale.ROOT) : text;
    }

    private static FormatException unsuitable(Object value) {
        String kind = value instanceof String
                ? "text (a default is text unless specs gives a type)"
                : value instanceof Double ? "a float" : value instanceof BigInteger ? "an int" : "a list or a map";
        return new FormatException("The format does not suit the value, which is " + kind + ".");
    }
}
