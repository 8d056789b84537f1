package org.gpibworkbench.bridge.format.number;

/**
 * One number from an instrument.
 *
 * @param number the value in the unit without any SI prefix, or for an overload the code that was sent, such as 9.9E37
 * @param unit the unit's symbol, such as {@code V}, or empty if the reply names none
 */
public record NumericReading(double number, Kind kind, String unit) {
    public enum Kind {
        MEASURED,
        OVERLOAD,
        NOT_A_NUMBER
    }

    /** Returns the number if it is a measurement, and otherwise NaN. */
    public double plotted() {
        return kind == Kind.MEASURED ? number : Double.NaN;
    }
}
