package org.gpibworkbench.bridge.format.text;

import java.util.regex.Pattern;

/** The fields of a CSV file, written the same way in every locale. */
public final class CsvFields {
    /** Matches text that a spreadsheet would evaluate as a formula. Some spreadsheets trim leading spaces first. */
    private static final Pattern FORMULA = Pattern.compile(" *+[=+\\-@\\p{Cntrl}]");

    /** Spreadsheets in some locales split at semicolons or tabs too. */
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;\"\\p{Cntrl}]");

    private static final double MAX_PLAIN_INTEGER = 1e15;

    private CsvFields() {}

    /**
     * Formats a number with a point as the decimal separator and enough digits to read it back exactly. NaN and
     * infinities give an empty field.
     */
    public static String number(double number) {
        if (!Double.isFinite(number)) {
            return "";
        }
        boolean whole = number == Math.rint(number) && Math.abs(number) < MAX_PLAIN_INTEGER;
        return whole ? Long.toString((long) number) : Double.toString(number);
    }

    /** Formats text, quoting it if necessary. Text that looks like a formula gets a leading apostrophe. */
    public static String text(String text) {
        String inert = FORMULA.matcher(text).lookingAt() ? "'" + text : text;
        return NEEDS_QUOTES.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }
}
