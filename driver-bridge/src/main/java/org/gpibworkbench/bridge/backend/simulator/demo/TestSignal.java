package org.gpibworkbench.bridge.backend.simulator.demo;

import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;

/**
 * A signal at an oscilloscope input.
 *
 * @param mean the DC component in volts, which AC coupling removes
 * @param swing the AC component in volts, as a function of the time since the trigger in seconds
 */
record TestSignal(DoubleSupplier mean, DoubleUnaryOperator swing) {
    static TestSignal sine(double hertz, double peak) {
        return new TestSignal(() -> 0, time -> peak * Math.sin(2 * Math.PI * hertz * time));
    }

    static TestSignal triangle(double hertz, double peak) {
        return new TestSignal(() -> 0, time -> peak * (1 - 4 * Math.abs(phase(hertz * time + 0.25) - 0.5)));
    }

    /** Creates a logic clock that switches between 0 V and {@code high}, with ringing after each edge. */
    static TestSignal clock(double hertz, double high) {
        return new TestSignal(() -> high / 2, time -> {
            double sinceEdge = phase(2 * hertz * time);
            double settled = 1 - 2 * Math.exp(-45 * sinceEdge) * Math.cos(60 * sinceEdge);
            return (phase(hertz * time) < 0.5 ? high : -high) / 2 * settled;
        });
    }

    static TestSignal steady(DoubleSupplier volts) {
        return new TestSignal(volts, time -> 0);
    }

    private static double phase(double cycles) {
        return cycles - Math.floor(cycles);
    }
}
