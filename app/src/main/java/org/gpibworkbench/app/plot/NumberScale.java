package org.gpibworkbench.app.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Stream;

/** Places ticks at multiples of 1, 2 or 5. They are computed in decimal, so that none reads 0.30000000000000004. */
final class NumberScale implements AxisScale {
    private static final MathContext READOUT = new MathContext(12);

    @Override
    public List<Tick> ticks(AxisRange range, int maxTicks) {
        BigDecimal step = step(range.length() / maxTicks);
        BigDecimal first = BigDecimal.valueOf(range.from())
                .divide(step, 0, RoundingMode.CEILING)
                .multiply(step);
        int exponent = exponent(Math.max(Math.abs(range.from()), Math.abs(range.to())));
        return Stream.iterate(first, tick -> tick.doubleValue() <= range.to(), step::add)
                .map(tick -> new Tick(tick.doubleValue(), label(tick, exponent)))
                .toList();
    }

    @Override
    public String exact(double value) {
        return label(new BigDecimal(value, READOUT).stripTrailingZeros(), exponent(Math.abs(value)));
    }

    /** Returns the smallest step of 1, 2 or 5 times a power of ten that is at least {@code minStep}. */
    static BigDecimal step(double minStep) {
        int power = (int) Math.floor(Math.log10(minStep));
        return Stream.of(1, 2, 5)
                .map(digit -> BigDecimal.valueOf(digit, -power))
                .filter(step -> step.doubleValue() >= minStep)
                .findFirst()
                .orElse(BigDecimal.valueOf(1, -power - 1));
    }

    /** Returns the exponent for engineering notation, a multiple of three, or zero if plain digits are short enough. */
    private static int exponent(double size) {
        return size == 0 || (size >= 1e-3 && size < 1e9) ? 0 : 3 * (int) Math.floor(Math.log10(size) / 3);
    }

    private static String label(BigDecimal value, int exponent) {
        if (value.signum() == 0) {
            return "0";
        }
        return value.scaleByPowerOfTen(-exponent).toPlainString() + (exponent == 0 ? "" : "e" + exponent);
    }
}
