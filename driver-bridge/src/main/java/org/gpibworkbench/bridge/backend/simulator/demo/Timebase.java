package org.gpibworkbench.bridge.backend.simulator.demo;

import org.gpibworkbench.bridge.backend.simulator.scpi.NumberSetting;
import org.gpibworkbench.bridge.backend.simulator.scpi.NumericRange;

/** The oscilloscope's horizontal controls. The position is the time at the middle of the screen. */
record Timebase(NumberSetting scale, NumberSetting position) {
    static final int DIVISIONS = 10;

    Timebase() {
        this(
                new NumberSetting(new NumericRange("S", 1e-9, 10, 500e-6)),
                new NumberSetting(new NumericRange("S", -10, 10, 0)));
    }

    /** Returns the time at the left edge of the screen. */
    double start() {
        return position.get() - span() / 2;
    }

    /** Returns the time between samples when this many points fill the screen. */
    double interval(int points) {
        return span() / points;
    }

    private double span() {
        return scale.get() * DIVISIONS;
    }
}
