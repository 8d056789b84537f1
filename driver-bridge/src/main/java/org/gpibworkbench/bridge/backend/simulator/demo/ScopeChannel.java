package org.gpibworkbench.bridge.backend.simulator.demo;

import org.gpibworkbench.bridge.backend.simulator.scpi.ChoiceSetting;
import org.gpibworkbench.bridge.backend.simulator.scpi.FlagSetting;
import org.gpibworkbench.bridge.backend.simulator.scpi.NumberSetting;
import org.gpibworkbench.bridge.backend.simulator.scpi.NumericRange;

/** One input of the oscilloscope, with its vertical controls. The offset is the voltage at the middle of the screen. */
record ScopeChannel(
        TestSignal signal,
        FlagSetting shown,
        NumberSetting scale,
        NumberSetting offset,
        ChoiceSetting<Coupling> coupling) {
    static final int DIVISIONS = 8;
    private static final double NOISE_IN_DIVISIONS = 0.008;

    static ScopeChannel of(TestSignal signal, boolean shown, double voltsPerDivision, double offset) {
        return new ScopeChannel(
                signal,
                new FlagSetting(shown),
                new NumberSetting(new NumericRange("V", 1e-3, 10, voltsPerDivision)),
                new NumberSetting(new NumericRange("V", -40, 40, offset)),
                new ChoiceSetting<>(Coupling.DC));
    }

    /** Returns the voltage range from the bottom of the screen to the top. */
    double span() {
        return scale.get() * DIVISIONS;
    }

    /** Returns one sample, clipped at the edges of the screen as the converter would clip it. */
    double sample(double time, GaussianNoise noise) {
        double mean = coupling.get() == Coupling.DC ? signal.mean().getAsDouble() : 0;
        double volts = noise.around(mean + signal.swing().applyAsDouble(time), scale.get() * NOISE_IN_DIVISIONS);
        return Math.max(offset.get() - span() / 2, Math.min(offset.get() + span() / 2, volts));
    }

    enum Coupling {
        AC,
        DC
    }
}
