package org.gpibworkbench.bridge.backend.simulator.scpi;

import java.util.OptionalDouble;

/**
 * The range and default value of a numeric parameter, which define MIN, MAX and DEF.
 *
 * @param unit the unit suffix in upper case, such as {@code V}; empty for a count, which is rounded to an integer
 */
public record NumericRange(String unit, double minimum, double maximum, double preset) {
    public static NumericRange count(int minimum, int maximum, int preset) {
        return new NumericRange("", minimum, maximum, preset);
    }

    boolean isCount() {
        return unit.isEmpty();
    }

    /** Returns the value that MIN, MAX or DEF stands for. */
    OptionalDouble named(ScpiParameter word) {
        if (word.is("MINimum")) {
            return OptionalDouble.of(minimum);
        }
        if (word.is("MAXimum")) {
            return OptionalDouble.of(maximum);
        }
        return word.is("DEFault") ? OptionalDouble.of(preset) : OptionalDouble.empty();
    }

    /** Applies a suffix such as {@code MV} to a number, and checks that the result is in range. */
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
            // Suffixes are case-insensitive, so IEEE 488.2 reads M as milli, except in MOHM.
            case "M" -> unit.equals("OHM") ? 6 : -3;
            case "" -> 0;
            case "K" -> 3;
            case "MA" -> 6;
            default -> throw new ScpiException(ScpiError.INVALID_SUFFIX);
        };
    }
}
