package org.gpibworkbench.bridge.format.number;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A unit that an instrument has named, split into its symbol and its SI prefix.
 *
 * @param exponent the prefix as a power of ten, such as 3 for {@code KHZ}
 */
record SiUnit(String symbol, int exponent) {
    /** Each symbol, and the ways in which instruments write it. */
    private static final Map<String, Pattern> SPELLINGS = Map.ofEntries(
            spelt("V", "V|[DA]CV|V[DA]C|VOLTS?"),
            spelt("A", "A|[DA]C[AI]|[AI][DA]C|AMPS?"),
            spelt("Ω", "OHMS?"),
            spelt("Hz", "HZ"),
            spelt("W", "W"),
            spelt("F", "F"),
            spelt("H", "H"),
            spelt("T", "T"),
            spelt("Vpp", "VPP"),
            spelt("Vrms", "VRMS"),
            spelt("s", "(?-i:s)|SEC"),
            // In capitals, this may be seconds or siemens.
            spelt("S", "(?-i:S)"));

    /** These look like a prefix and a unit, but may be pascals, acidity, gauss or feet. */
    private static final Pattern OTHER_UNIT = Pattern.compile("P[Aa]|pa|(?i:PH|GS|FT)");

    /** Parses a unit with an optional prefix. The result is empty if the unit is not recognised. */
    static Optional<SiUnit> parse(String written) {
        if (written.isEmpty() || OTHER_UNIT.matcher(written).matches()) {
            return Optional.empty();
        }
        for (Map.Entry<String, Pattern> spelling : SPELLINGS.entrySet()) {
            Matcher unit = spelling.getValue().matcher(written);
            if (unit.matches()) {
                String prefix = unit.group(1);
                return Optional.of(new SiUnit(
                        spelling.getKey(), prefix == null ? 0 : exponent(prefix, spelling.getKey(), written)));
            }
        }
        return Optional.empty();
    }

    /** Converts a number to the unit without its prefix. It moves the decimal point, so 1.1 kHz is exactly 1100 Hz. */
    double scale(double number) {
        return exponent == 0
                ? number
                : BigDecimal.valueOf(number).scaleByPowerOfTen(exponent).doubleValue();
    }

    private static Map.Entry<String, Pattern> spelt(String symbol, String spellings) {
        return Map.entry(symbol, Pattern.compile("(?i)(MA|[KMGTUNP]|(?-i:f)|\\xC2?\\xB5)??(?:" + spellings + ")"));
    }

    private static int exponent(String prefix, String symbol, String written) {
        return switch (prefix.toUpperCase(Locale.ROOT)) {
            case "T" -> 12;
            case "G" -> 9;
            case "MA" -> 6;
            case "M" -> isMega(symbol, written) ? 6 : -3;
            case "K" -> 3;
            case "N" -> -9;
            case "P" -> -12;
            case "F" -> -15;
            default -> -6;
        };
    }

    /** IEEE 488.2 writes units in capitals, where M means milli except in MHZ and MOHM. */
    private static boolean isMega(String symbol, String written) {
        return written.equals("mhz") || (written.startsWith("M") && (symbol.equals("Hz") || symbol.equals("Ω")));
    }
}
