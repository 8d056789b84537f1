package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/**
 * Formats a non-negative float as Python does. Python rounds the exact binary value, with ties to even; Java's
 * formatter rounds a decimal approximation half up, and lays out {@code %g} differently.
 *
 * <p>{@code alternate} is the {@code #} of a format: it keeps the point, and the zeros that {@code g} would drop.
 */
final class FloatText {
    private static final int MIN_FIXED_EXPONENT = -4;
    private static final int REPR_FIXED_DIGITS = 16;

    private FloatText() {}

    static boolean isNegative(double value) {
        return Double.compare(value, 0.0) < 0;
    }

    /** Formats a value with the fewest digits that parse back to the same value. */
    static String shortest(double value, boolean alternate) {
        if (!Double.isFinite(value)) {
            return special(value);
        }
        int digits = 1;
        while (round(value, digits).doubleValue() != value) {
            digits++;
        }
        return layOut(round(value, digits), 0, REPR_FIXED_DIGITS, true, alternate);
    }

    /** Formats a value with type {@code e}, {@code f} or {@code g}. Any other letter means a precision with no type. */
    static String format(double value, char type, int precision, boolean alternate) {
        if (!Double.isFinite(value)) {
            return special(value);
        } else if (type == 'f') {
            return plainDecimal(new BigDecimal(value).setScale(precision, RoundingMode.HALF_EVEN), alternate);
        } else if (type == 'e') {
            return scientific(round(value, precision + 1), precision + 1, alternate);
        }
        int digits = Math.max(precision, 1);
        boolean untyped = type != 'g';
        return layOut(round(value, digits), alternate ? digits : 0, untyped ? digits - 1 : digits, untyped, alternate);
    }

    private static String layOut(
            BigDecimal number, int minDigits, int fixedDigits, boolean needsFraction, boolean alternate) {
        int digits = Math.max(minDigits, number.precision());
        int exponent = exponent(number);
        if (exponent < MIN_FIXED_EXPONENT || exponent >= fixedDigits) {
            return scientific(number, digits, alternate);
        }
        return plainDecimal(number.setScale(Math.max(digits - 1 - exponent, needsFraction ? 1 : 0)), alternate);
    }

    private static String scientific(BigDecimal number, int digits, boolean alternate) {
        int exponent = exponent(number);
        return plainDecimal(number.movePointLeft(exponent).setScale(digits - 1), alternate)
                + String.format(Locale.ROOT, "e%+03d", exponent);
    }

    private static String plainDecimal(BigDecimal number, boolean alternate) {
        return number.toPlainString() + (alternate && number.scale() == 0 ? "." : "");
    }

    private static BigDecimal round(double value, int digits) {
        return new BigDecimal(value)
                .round(new MathContext(digits, RoundingMode.HALF_EVEN))
                .stripTrailingZeros();
    }

    private static int exponent(BigDecimal number) {
        return number.precision() - number.scale() - 1;
    }

    private static String special(double value) {
        return Double.isNaN(value) ? "nan" : "inf";
    }
}
