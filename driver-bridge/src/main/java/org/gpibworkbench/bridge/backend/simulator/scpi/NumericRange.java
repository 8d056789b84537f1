package org.gpibworkbench.bridge.backend.simulator.scpi;

import java.util.OptionalDouble;

/**
 * The numbers that a parameter may have, which give MIN, MAX and DEF their meanings.
 *
 * @param unit the suffix in capitals, such as {@code V}; empty for a count, which is rounded to a whole number
 */
public record NumericRange(String unit, double minimum, double maximum, double preset) {
    public static NumericRange count(int minimum, int maximum, int preset) {
        return new NumericRange("", minimum, maximum, preset);
    }

    boolean isCount() {
        return unit.isEmpty();
    }

    /** The value that MIN, MAX or DEF stands for. */
    OptionalDouble named(ScpiParameter word) {
        if (word.is("MINimum")) {
            return OptionalDouble.of(minimum);
        }
        if (word.is("MAXimum")) {
            return OptionalDouble.of(maximum);
        }
        return word.is("DEFault") ? OptionalDouble.of(preset) : OptionalDouble.empty();
    }

    /** The value of a number with a suffix such as {@code MV}. */
    double valueOf(double number, String suffix) throws ScpiException {
        int exponent = exponentOf(suffix);
        // Dividing keeps 3300 mV exactly equal to 3.3 V, which multiplying by 0.001 would not.
        double scaled = exponent < 0 ? number / Math.pow(10, -exponent) : number * Math.pow(10, exponent);
        double value = isCount() ? Math.floor(scaled + 0.5) : scaled;
        if (value < minimum || value > maximum) {
            throw new ScpiException(ScpiError.OUT_OF_RANGE);
        }
        return value;
    }

    private int exponentOf(String suffix) throws ScpiException {
        if (suffix.isEmpty()) {
            return 0;
        }
        if (isCount() || !suffix.endsWith(unit)) {
            throw new ScpiException(ScpiError.INVALID_SUFFIX);
        }
        return switch (suffix.substring(0, suffix.length() - unit.length())) {
            case "N" -> -9;
            case "U" -> -6;
            // Case means nothing, so IEEE 488.2 reads M as milli, but makes an exception of MOHM.
            case "M" -> unit.equals("OHM") ? 6 : -3;
            case "" -> 0;
            case "K" -> 3;
            case "MA" -> 6;
            default -> throw new ScpiException(ScpiError.INVALID_SUFFIX);
        };
    }
}
