package org.gpibworkbench.app.plot;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/** The stretch of an axis that is in view. It always has a length that can be divided into pixels. */
record AxisRange(double from, double to) {
    static final AxisRange UNIT = new AxisRange(0, 1);

    /** The shortest length, as a part of the distance from zero. Below it, ticks would run out of digits. */
    private static final double FINEST = 1e-12;

    /** Binary data read in the wrong format can reach the ends of a double, where lengths overflow. */
    private static final double LARGEST = 1e300;

    /** The range that holds every finite one of these values. */
    static AxisRange around(DoubleStream values) {
        DoubleSummaryStatistics all = values.filter(Double::isFinite)
                .map(value -> Math.max(-LARGEST, Math.min(LARGEST, value)))
                .summaryStatistics();
        if (all.getCount() == 0) {
            return UNIT;
        }
        var tight = new AxisRange(all.getMin(), all.getMax());
        double margin = Math.abs(tight.from) * FINEST > 1 / LARGEST ? Math.abs(tight.from) / 100 : 1;
        return tight.isUsable() ? tight : new AxisRange(tight.from - margin, tight.to + margin);
    }

    double length() {
        return to - from;
    }

    /** The value that lies this part of the way along. */
    double at(double fraction) {
        return from + fraction * length();
    }

    double fractionOf(double value) {
        return (value - from) / length();
    }

    /** Longer by a factor, and with the same value as before at this part of the way along. */
    AxisRange scaled(double factor, double anchor) {
        var scaled = new AxisRange(at(anchor - anchor * factor), at(anchor + (1 - anchor) * factor));
        return scaled.isUsable() ? scaled : this;
    }

    AxisRange shifted(double fraction) {
        var shifted = new AxisRange(at(fraction), at(1 + fraction));
        return shifted.isUsable() ? shifted : this;
    }

    private boolean isUsable() {
        return length() > Math.max(1 / LARGEST, Math.abs(from) * FINEST) && length() < 4 * LARGEST;
    }
}
