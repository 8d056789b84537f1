package org.gpibworkbench.bridge.readings;

import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.gpibworkbench.bridge.readings.Value.Kind;

/** The numbers that instruments send in place of a measurement. */
final class Sentinels {
    /** No code is smaller than this. */
    static final double SMALLEST = 9.999e9;

    /** SCPI's infinity, the HP 3457A's and 3458A's overload, and the ADCMT 6241A's range and calculation errors. */
    private static final double[] OVERLOADS = {9.9e37, 1e38, 9.99999e31, 9.99999e32, 9.99999e33, 9.99999e34, 9.99999e35
    };

    /** SCPI's not-a-number, and the ADCMT 6241A's "no data". */
    private static final double[] ABSENCES = {9.91e37, 8.88888e30};

    /** The HP 3478A's and Fluke 8840A's overload, at each resolution. Counters write 10 GHz with other digits. */
    private static final Pattern ALL_NINES = Pattern.compile("[+-]9\\.999(00|90|99)E\\+9");

    /** The Fluke 8840A puts an error's number into the last two digits. */
    private static final Pattern ERROR_NUMBER = Pattern.compile("\\+1\\.00\\d\\dE\\+21");

    private Sentinels() {}

    /** Some codes are also possible measurements, and are known only by the way they are written. */
    static Kind kindOf(double number, String written, boolean isFrequency) {
        if (!isFrequency && ALL_NINES.matcher(written).matches()) {
            return Kind.OVERLOAD;
        }
        return ERROR_NUMBER.matcher(written).matches() ? Kind.NOT_A_NUMBER : kindOf(number);
    }

    static Kind kindOf(double number) {
        double size = Math.abs(number);
        if (size < SMALLEST) {
            return Kind.MEASURED;
        }
        if (Double.isNaN(size) || isAmong(size, ABSENCES)) {
            return Kind.NOT_A_NUMBER;
        }
        return Double.isInfinite(size) || isAmong(size, OVERLOADS) ? Kind.OVERLOAD : Kind.MEASURED;
    }

    /** In single precision, which is all that a code keeps in a block of 32-bit floats. */
    private static boolean isAmong(double size, double[] codes) {
        return DoubleStream.of(codes).anyMatch(code -> (float) code == (float) size);
    }
}
