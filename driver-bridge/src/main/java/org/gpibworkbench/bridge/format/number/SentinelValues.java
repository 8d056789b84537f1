package org.gpibworkbench.bridge.format.number;

import java.util.Set;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.format.number.NumericReading.Kind;

/**
 * Recognises the numbers that instruments send in place of a measurement. Each manufacturer has its own codes, but all
 * choose a number far beyond any range, and write an overload as a row of nines or as a power of ten.
 */
final class SentinelValues {
    /** No code is smaller than this. */
    static final double MIN_CODE = 9.999e9;

    /** At or above this magnitude, a signed number that consists of nines is an overload, as in {@code +999.999E+9}. */
    private static final double MIN_FULL_SCALE = 1e11;

    /**
     * At or above this magnitude, a number within 1% of a power of ten is a code, such as the Fluke 8840A's 1.00nnE+21.
     */
    private static final double MIN_ROUND_CODE = 0.99e19;

    /**
     * Every number at or above this magnitude is a code. Carrier densities, the largest real readings, stay well below
     * it.
     */
    private static final double MAX_MEASUREMENT = 1e27;

    /** The first six digits of each overload code. A 32-bit float in a block preserves no more than six. */
    private static final Set<Long> OVERLOAD_DIGITS = Set.of(
            100_000L,
            199_900L,
            199_990L,
            199_999L,
            200_000L,
            990_000L,
            999_000L,
            999_900L,
            999_990L,
            999_999L,
            1_000_000L);

    private static final Pattern FULL_SCALE = Pattern.compile("[+-]1?[9.]{5,}E\\+\\d+");

    /**
     * The HP 3478A's and Fluke 8840A's overload at each resolution, or four to six nines with a one-digit exponent.
     * Counters write 10 GHz with more digits.
     */
    private static final Pattern METER_OVERLOAD = Pattern.compile("[+-](9\\.999(00|90)|[9.]{5,7})E\\+\\d");

    private SentinelValues() {}

    /**
     * Classifies a number using its text, because some codes differ from valid measurements only in how they are
     * written.
     */
    static Kind kindOf(double number, String written, boolean isFrequency) {
        boolean isFullScale = METER_OVERLOAD.matcher(written).matches()
                || (Math.abs(number) >= MIN_FULL_SCALE
                        && FULL_SCALE.matcher(written).matches());
        return isFullScale && !isFrequency ? Kind.OVERLOAD : kindOf(number);
    }

    static Kind kindOf(double number) {
        double size = Math.abs(number);
        if (size < MIN_ROUND_CODE) {
            return Kind.MEASURED;
        } else if (!Double.isFinite(size)) {
            return Double.isNaN(size) ? Kind.NOT_A_NUMBER : Kind.OVERLOAD;
        }
        long digits = Math.round(size / Math.pow(10, Math.floor(Math.log10(size)) - 5));
        boolean isNearPowerOfTen = digits < 101_000 || digits >= 990_000;
        if (size < MAX_MEASUREMENT && !isNearPowerOfTen) {
            return Kind.MEASURED;
        }
        return OVERLOAD_DIGITS.contains(digits) ? Kind.OVERLOAD : Kind.NOT_A_NUMBER;
    }
}
