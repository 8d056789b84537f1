package org.gpibworkbench.bridge.format.text;

import java.util.regex.Pattern;

/** The fields of a CSV file, written the same way in every locale. */
public final class CsvFields {
    /** What a spreadsheet would work out as a formula. Some trim the spaces first. */
    private static final Pattern FORMULA = Pattern.compile(" *+[=+\\-@\\p{Cntrl}]");

    /** Spreadsheets in some locales split at semicolons or tabs too. */
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;\"\\p{Cntrl}]");

    private static final double WHOLE_NUMBERS = 1e15;

    private CsvFields() {}

    /** With a decimal point and enough digits to read back exactly. Empty for NaN or an infinity. */
    public static String number(double number) {
        if (!Double.isFinite(number)) {
            return "";
        }
        boolean whole = number == Math.rint(number) && Math.abs(number) < WHOLE_NUMBERS;
        return whole ? Long.toString((long) number) : Double.toString(number);
    }

    /** Quoted where it needs to be, and with an apostrophe in front of anything that looks like a formula. */
    public static String text(String text) {
        String inert = FORMULA.matcher(text).lookingAt() ? "'" + text : text;
        return NEEDS_QUOTES.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }
}
