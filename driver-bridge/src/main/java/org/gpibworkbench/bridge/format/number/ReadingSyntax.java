package org.gpibworkbench.bridge.format.number;

import java.math.BigInteger;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.format.number.NumericReading.Kind;

/** The ways in which instruments write one reading. */
final class ReadingSyntax {
    private static final Pattern READING = Pattern.compile("""
            (?:
              # The letter of the command, as the whole reply: R00123
              (?<![,;\\h]) [A-Z] (?=\\d+[\\s\\x00\\x03]*$)
              # Labels, or an echo of the query: FRQ= 1E6, :MEAS:FREQ 1E6, C1:PAVA MEAN,3.6E-03
            | (?<label>[:*]? (?: (?:CH(?:AN(?:NEL)?)?\\h++\\d++(?=[:,]|\\h++[\\w+-]) | [A-Z][\\w.]*+) (?:\\h*+[=:,]\\h*+|\\h++) )*? )
              (?:
                # A status letter and a function: NDCV+1.2E-3, NMDCI+1.0E-03
                (?<status>[A-Z]) [SM]? (?<function>[DA]C[VAI]|(?<=[NO])V[DA]C|DC[CX]|OHM) (?:(?=[+-])|(?<=[NO]...)\\h++)
                # Letters with no space after them. A sign or a point tells these from a model, such as HP3245
              | (?<letters>[A-Z]{1,5}) (?=[+-]|\\d*\\.)
              )??
            )
            (?: (?<!CURVE\\h) \\#(?<based>H\\p{XDigit}+|Q[0-7]+|B[01]+)
              | (?<word>[+-]?INF(?:INITY)?|NINF|NAN)
              | (?<decimal>(?:[+-]\\h*+)?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:\\h*E[+-]?\\d{1,3})?+)
                (?: # A status letter between an exponent and the unit is not an SI prefix: +1.2E-09NADC
                    (?<=E[+-]\\d{1,3}) (?-i: (?<flag>[NORZUL])? (?<flagged>[VA][DA]C|OHM|HZ|COUL) (?:4W)? )
                  | \\h* (?!NAN|N?INF) (?<suffix>(?:\\xC2?[\\xB0\\xB5])?[A-Z%][A-Z/\\#]{0,7})
                    # The unit as a field of its own, where the Fluke 8840A puts > for an overload
                  | ,\\h* (?<over>>)? (?<field>[KMGUNP]?(?:[VAI][DA]C|OHMS?|HZ)|[KMUN]?V|[MUN]A) (?!\\h+[\\w+.-])
                    # After a Keithley prefix may come a position in the buffer
                  | , (?<position>B?\\d{3})
                )?
            )
            # A separator, or a gap before the next reading
            (?: \\h* (?=[,;|\\r\\n\\x00\\x03]|\\z) | (?=\\h++(?<next>[\\w+.-]++[=:]?)) )
            """, Pattern.COMMENTS | Pattern.CASE_INSENSITIVE);

    /**
     * Matches words that mark an identification string, an error report or a missing reading: HP 3458A, ERR 11, UNDEF.
     */
    private static final Pattern NOT_A_LABEL =
            Pattern.compile("(?i)(^\\*?|[\\h,])(IDN?|HP|MODEL|ERR(OR)?|EVENT|VER(SION)?|UNDEF(INED)?|INVALID|NONE)\\b");

    private static final Pattern OVERLOAD_WORD = Pattern.compile("(?i)(OVER(LOAD|FLOW)?|OVLD)[\\h,:]*");
    private static final Pattern NUMBER_OR_LABEL =
            Pattern.compile("(?i)[+-]?(\\.?\\d.*|NAN|N?INF.*)|[A-Z]\\w*[=:]|[A-Z]+[+-]\\d.*");

    /** One number whose digits are in groups, which must not be read as two: 1 000, 10.000 012. */
    private static final Pattern GROUPED_DIGITS =
            Pattern.compile("[+-]?(\\d{1,3} 0\\d\\d|\\d+\\.\\d{3} \\d{3}(?![\\d.]))");

    /** The units besides SI units that may follow an integer. Other letters indicate a model number, such as 34401A. */
    private static final Pattern KNOWN_UNIT = Pattern.compile(
            "(?i)V|W|s|dB(m|c|[mu]?V|W)?(/Hz)?|%|PCT|PPM|RPM|RAD|DEG[CF]?|CEL|\\xC2?\\xB0[CF]|m?(BAR|TORR)|[hkM]?PA|PSI");

    /**
     * A LeCroy oscilloscope follows a measurement with its state. These states mean that the measurement is invalid or
     * out of range.
     */
    private static final Pattern BAD_STATE = Pattern.compile(",(?:(?<invalid>IV|NP)|OF|UF|OU|GT|LT)\\b");

    /** An identification string has a manufacturer, a model, a serial number and a version. */
    private static final int IDENTITY_FIELDS = 4;

    private static final Pattern FREQUENCY = Pattern.compile("(?i)F[A-C]?|.*FRE?Q.*");

    private final String text;
    private final Matcher reading;
    private int end;

    ReadingSyntax(String text) {
        this.text = text;
        this.reading = READING.matcher(text).useTransparentBounds(true).useAnchoringBounds(false);
    }

    /** Parses the reading that starts at {@code from} and ends no later than {@code limit}. */
    Optional<NumericReading> read(int from, int limit, boolean skipsNames) {
        if (!reading.region(from, limit).lookingAt()
                || isModelNumber()
                || isDash()
                || !hasUsableLabel(skipsNames)
                || !hasUsableGap()) {
            return Optional.empty();
        }
        boolean nextIsReading = !group("position").isEmpty() && group("status").isEmpty();
        end = nextIsReading ? reading.end("decimal") : reading.end();
        if (!group("based").isEmpty()) {
            return Optional.of(based(group("based")));
        }
        return Optional.of(group("word").isEmpty() ? decimal(group("decimal")) : word(group("word")));
    }

    /** Returns the index at which the last reading ended. */
    int end() {
        return end;
    }

    private boolean isModelNumber() {
        return !group("suffix").isEmpty() && group("decimal").chars().allMatch(Character::isDigit) && !hasKnownUnit();
    }

    /**
     * Returns whether a minus sign may be a dash. Fixed-width replies put spaces between the sign and the digits, but
     * after a label the same text is ambiguous: {@code Output - 1.5}.
     */
    private boolean isDash() {
        return !group("label").isEmpty() && group("decimal").matches("-\\h.*");
    }

    private boolean hasKnownUnit() {
        String suffix = group("suffix");
        boolean mayEndModel = suffix.length() == 1
                && reading.start("suffix") == reading.end("decimal")
                && (group("decimal").length() > 2 || !group("label").isEmpty());
        return KNOWN_UNIT.matcher(suffix).matches()
                || (!mayEndModel
                        && (suffix.matches("[KC]") || SiUnit.parse(suffix).isPresent()));
    }

    private boolean hasUsableLabel(boolean skipsNames) {
        String label = group("label");
        return !NOT_A_LABEL.matcher(label).find() && (!label.contains(",") || (skipsNames && !mayBeIdentity()));
    }

    /**
     * Returns whether the reply may be an identification string, which can also start with names followed by a plain
     * number: {@code FLUKE, 45, 0000000, 2.0}.
     */
    private boolean mayBeIdentity() {
        String decimal = group("decimal");
        if (!group("letters").isEmpty()) {
            return true;
        } else if (group("label").contains(":") || !decimal.matches("[\\d.]+") || hasKnownUnit()) {
            return false;
        }
        int fields = text.split(",", IDENTITY_FIELDS).length;
        return fields >= (decimal.contains(".") ? IDENTITY_FIELDS : IDENTITY_FIELDS - 1);
    }

    /** A space ends a reading only if what follows cannot be the rest of its number, its unit or a sentence. */
    private boolean hasUsableGap() {
        String next = group("next");
        if (next.isEmpty()) {
            return true;
        } else if (group("suffix").isEmpty() && group("flagged").isEmpty()) {
            return NUMBER_OR_LABEL.matcher(next).matches() && !isGrouped();
        }
        return group("decimal").contains(".") || hasKnownUnit();
    }

    private boolean isGrouped() {
        return !group("decimal").isEmpty()
                && GROUPED_DIGITS
                        .matcher(text)
                        .region(reading.start("decimal"), text.length())
                        .lookingAt();
    }

    private NumericReading decimal(String spaced) {
        String written = spaced.replace(" ", "").replace("\t", "");
        double number = DecimalParser.parse(written, 0, written.length());
        String named = group("flagged") + group("suffix") + group("field");
        SiUnit unit = SiUnit.parse(named.isEmpty() ? group("function") : named)
                .orElseGet(() -> new SiUnit(named.replace("\u00C2", ""), 0));
        Kind kind = kindOf(number, written, unit);
        return new NumericReading(kind == Kind.MEASURED ? unit.scale(number) : number, kind, unit.symbol());
    }

    private Kind kindOf(double number, String written, SiUnit unit) {
        if (group("label").contains("PAVA")) {
            Matcher state = BAD_STATE.matcher(text).region(reading.end(), text.length());
            if (state.lookingAt()) {
                return state.group("invalid") == null ? Kind.OVERLOAD : Kind.NOT_A_NUMBER;
            }
        }
        if (group("status").equals("O")
                || group("flag").equals("O")
                || !group("over").isEmpty()
                || OVERLOAD_WORD.matcher(group("label")).matches()
                || OVERLOAD_WORD.matcher(group("suffix")).matches()) {
            return Kind.OVERLOAD;
        } else if (Math.abs(number) < SentinelValues.MIN_CODE) {
            return Kind.MEASURED;
        }
        String name = (group("label") + group("letters")).replaceFirst("[\\h=:,]+$", "");
        return SentinelValues.kindOf(
                number,
                written,
                unit.symbol().equals("Hz") || FREQUENCY.matcher(name).matches());
    }

    private static NumericReading based(String written) {
        int radix = switch (Character.toUpperCase(written.charAt(0))) {
            case 'H' -> 16;
            case 'Q' -> 8;
            default -> 2;
        };
        return new NumericReading(new BigInteger(written.substring(1), radix).doubleValue(), Kind.MEASURED, "");
    }

    private static NumericReading word(String written) {
        return switch (written.toUpperCase(Locale.ROOT)) {
            case "NAN" -> new NumericReading(Double.NaN, Kind.NOT_A_NUMBER, "");
            case "NINF", "-INF", "-INFINITY" -> new NumericReading(Double.NEGATIVE_INFINITY, Kind.OVERLOAD, "");
            default -> new NumericReading(Double.POSITIVE_INFINITY, Kind.OVERLOAD, "");
        };
    }

    private String group(String name) {
        return Objects.requireNonNullElse(reading.group(name), "");
    }
}
