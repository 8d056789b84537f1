package org.gpibworkbench.bridge.readings;

import java.math.BigInteger;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.readings.Value.Kind;

/** The ways in which instruments write one reading. */
final class ReadingSyntax {
    private static final Pattern READING = Pattern.compile("""
            (?:
              # What starts an identity or an error report: HP 3458A, ERR 11
              (?! (?:\\*?IDN?|HP|MODEL|ERR(?:OR)?|EVENT) \\b )
              (?:
                # A status letter and a function: NDCV+1.2E-3, NMDCI+1.0E-03
                (?<status>[A-Z]) [SM]? (?<function>[DA]C[VAI]|OHM) (?=[+-])
                # A label or an echo of the query: FRQ= 1E6, :MEAS:FREQ 1E6
              | (?<label>[:*]?[A-Z][\\w:]*+) (?:\\h*=\\h*|\\h+)
                # Letters with no space after them. A sign or a point tells these from a model, such as HP3245
              | (?<letters>[A-Z]{1,5}) (?=[+-]|\\d*\\.)
                # The letter of the command, as the whole reply: R00123
              | (?<![,;]) [A-Z] (?=\\d+[\\s\\x00\\x03]*$)
              )
            )??
            (?: \\#(?<based>H\\p{XDigit}+|Q[0-7]+|B[01]+)
              | (?<word>[+-]?INF(?:INITY)?|NINF|NAN)
              | (?<decimal>[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:E[+-]?\\d{1,3})?+)
                (?: \\h* (?<suffix>[A-Z%][A-Z/\\#]{0,7})
                    # The Fluke 8840A's unit is a field of its own, with > for an overload
                  | ,\\h* (?<over>>)? (?<field>[VAI][DA]C|OHM)
                    # After a Keithley prefix may come a position in the buffer
                  | , (?<position>B?\\d{3})
                )?
            )
            \\h* (?=[,;\\r\\n\\x00\\x03]|$)
            """, Pattern.COMMENTS | Pattern.CASE_INSENSITIVE);

    /** What may follow bare digits. Any other letters make them a model, such as 34401A. */
    private static final Pattern SURE_UNIT =
            Pattern.compile("(?i)\\d+(\\h*[pnumkG]?(V|W|Hz|s|OHMS?|dBm?|%)|\\h+[num]?A)");

    private static final Pattern FREQUENCY = Pattern.compile("(?i)F[A-C]?|.*FRE?Q.*");

    private final String text;
    private final Matcher reading;
    private int end;

    ReadingSyntax(String text) {
        this.text = text;
        this.reading = READING.matcher(text).useTransparentBounds(true);
    }

    /** The reading that starts at one index, and ends no later than another. */
    Optional<Value> read(int from, int limit) {
        if (!reading.region(from, limit).lookingAt() || isModel()) {
            return Optional.empty();
        }
        boolean nextIsReading = !group("position").isEmpty() && group("status").isEmpty();
        end = nextIsReading ? reading.end("decimal") : reading.end();
        if (!group("based").isEmpty()) {
            return Optional.of(based(group("based")));
        }
        return Optional.of(group("word").isEmpty() ? decimal(group("decimal")) : word(group("word")));
    }

    /** Where the last reading ended. */
    int end() {
        return end;
    }

    private boolean isModel() {
        return !group("suffix").isEmpty()
                && group("decimal").chars().allMatch(Character::isDigit)
                && !SURE_UNIT
                        .matcher(text.substring(reading.start("decimal"), reading.end("suffix")))
                        .matches();
    }

    private Value decimal(String written) {
        double number = Decimals.parse(written, 0, written.length());
        String named = group("suffix") + group("field");
        String unit = symbol(named.isEmpty() ? group("function") : named);
        if (group("status").equals("O") || !group("over").isEmpty()) {
            return new Value(number, Kind.OVERLOAD, unit);
        }
        if (Math.abs(number) < Sentinels.SMALLEST) {
            return new Value(number, Kind.MEASURED, unit);
        }
        boolean isFrequency = unit.equals("Hz")
                || FREQUENCY.matcher(group("label") + group("letters")).matches();
        return new Value(number, Sentinels.kindOf(number, written, isFrequency), unit);
    }

    private static Value based(String written) {
        int radix = switch (Character.toUpperCase(written.charAt(0))) {
            case 'H' -> 16;
            case 'Q' -> 8;
            default -> 2;
        };
        return new Value(new BigInteger(written.substring(1), radix).doubleValue(), Kind.MEASURED, "");
    }

    private static Value word(String written) {
        return switch (written.toUpperCase(Locale.ROOT)) {
            case "NAN" -> new Value(Double.NaN, Kind.NOT_A_NUMBER, "");
            case "NINF", "-INF", "-INFINITY" -> new Value(Double.NEGATIVE_INFINITY, Kind.OVERLOAD, "");
            default -> new Value(Double.POSITIVE_INFINITY, Kind.OVERLOAD, "");
        };
    }

    private static String symbol(String unit) {
        return switch (unit.toUpperCase(Locale.ROOT)) {
            case "DCV", "ACV", "VDC", "VAC" -> "V";
            case "DCA", "ACA", "DCI", "ACI", "ADC", "AAC", "IDC", "IAC" -> "A";
            case "OHM", "OHMS" -> "Ω";
            case "HZ" -> "Hz";
            default -> unit;
        };
    }

    private String group(String name) {
        return Objects.requireNonNullElse(reading.group(name), "");
    }
}
