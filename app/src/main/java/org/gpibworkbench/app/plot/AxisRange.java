package org.gpibworkbench.app.plot;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/** The visible range of an axis. It is always long enough to be divided into pixels. */
record AxisRange(double from, double to) {
    static final AxisRange UNIT = new AxisRange(0, 1);

    /** The minimum length, relative to the distance from zero. In a shorter range, ticks would run out of digits. */
    private static final double MIN_RELATIVE_LENGTH = 1e-12;

    /** Values are limited to this, because binary data decoded in the wrong format can make a length overflow. */
    private static final double MAX_MAGNITUDE = 1e300;

    /** Returns a range that contains all of the finite values. */
    static AxisRange around(DoubleStream values) {
        DoubleSummaryStatistics all = values.filter(Double::isFinite)
                .map(value -> Math.max(-MAX_MAGNITUDE, Math.min(MAX_MAGNITUDE, value)))
                .summaryStatistics();
        if (all.getCount() == 0) {
            return UNIT;
        }
        var tight = new AxisRange(all.getMin(), all.getMax());
        double margin = Math.abs(tight.from) * MIN_RELATIVE_LENGTH > 1 / MAX_MAGNITUDE ? Math.abs(tight.from) / 100 : 1;
        return tight.isUsable() ? tight : new AxisRange(tight.from - margin, tight.to + margin);
    }

    double length() {
        return to - from;
    }

    /** Returns the value at a fraction of the range, where 0 is its start and 1 its end. */
    double at(double fraction) {
        return from + fraction * length();
    }

    double fractionOf(double value) {
        return (value - from) / length();
    }

    /** Returns this range scaled by a factor. The value at the fraction {@code anchor} stays in place. */
    AxisRange scaled(double factor, double anchor) {
        var scaled = new AxisRange(at(anchor - anchor * factor), at(anchor + (1 - anchor) * factor));
        return scaled.isUsable() ? scaled : this;
    }

    AxisRange shifted(double fraction) {
        var shifted = new AxisRange(at(fraction), at(1 + fraction));
        return shifted.isUsable() ? shifted : this;
    }

    private boolean isUsable() {
        return length() > Math.max(1 / MAX_MAGNITUDE, Math.abs(from) * MIN_RELATIVE_LENGTH)
                && length() < 4 * MAX_MAGNITUDE;
    }
}
