package org.gpibworkbench.bridge.tool.datalog;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/**
 * A summary of any number of measurements. It follows Welford's method, because a plain sum of squares loses the
 * microvolts of noise on a reading of ten volts.
 *
 * @param squares the sum of the squared distances from the mean
 */
public record RunningStatistics(long count, double minimum, double maximum, double mean, double squares) {
    static final RunningStatistics NONE = new RunningStatistics(0, Double.NaN, Double.NaN, Double.NaN, 0);

    /** The number of significant digits that the best frequency counters give. */
    private static final int MAX_DIGITS = 12;

    private static final int DEVIATION_DIGITS = 3;

    /** The name and the formatted value of one statistic. */
    public record Figure(String name, String value) {}

    /** Returns the statistics with one more measurement. NaN is ignored. */
    RunningStatistics plus(double value) {
        if (Double.isNaN(value)) {
            return this;
        }
        if (count == 0) {
            return new RunningStatistics(1, value, value, value, 0);
        }
        double newMean = mean + (value - mean) / (count + 1);
        return new RunningStatistics(
                count + 1,
                Math.min(minimum, value),
                Math.max(maximum, value),
                newMean,
                squares + (value - mean) * (value - newMean));
    }

    /** Returns the sample standard deviation, or NaN if there are fewer than two measurements. */
    double deviation() {
        return count < 2 ? Double.NaN : Math.sqrt(squares / (count - 1));
    }

    public List<Figure> figures() {
        return List.of(
                new Figure("Minimum", label(minimum)),
                new Figure("Maximum", label(maximum)),
                new Figure("Mean", label(mean, meanDigits())),
                new Figure("Deviation", label(deviation(), DEVIATION_DIGITS)));
    }

    /** Returns how many digits of the mean to show. Digits below the last digit of the deviation are only noise. */
    private int meanDigits() {
        double aboveNoise = Math.floor(Math.log10(Math.abs(mean))) - Math.floor(Math.log10(deviation()));
        return Double.isFinite(aboveNoise)
                ? (int) Math.min(MAX_DIGITS, DEVIATION_DIGITS + Math.max(0, aboveNoise))
                : MAX_DIGITS;
    }

    /** Formats a measurement for display, in the same way in every locale. */
    public static String label(double measurement) {
        return label(measurement, MAX_DIGITS);
    }

    private static String label(double number, int digits) {
        if (!Double.isFinite(number)) {
            return "none";
        }
        BigDecimal rounded = new BigDecimal(number, new MathContext(digits)).stripTrailingZeros();
        boolean isShort = Math.abs(number) >= 1e-6 && Math.abs(number) < 1e12;
        return isShort ? rounded.toPlainString() : rounded.toEngineeringString();
    }
}
