package org.gpibworkbench.bridge.backend.simulator.demo;

import java.util.function.DoubleSupplier;
import org.gpibworkbench.bridge.backend.simulator.scpi.CommandSet;
import org.gpibworkbench.bridge.backend.simulator.scpi.FlagSetting;
import org.gpibworkbench.bridge.backend.simulator.scpi.NumericRange;
import org.gpibworkbench.bridge.backend.simulator.scpi.ScpiArguments;
import org.gpibworkbench.bridge.backend.simulator.scpi.ScpiException;
import org.gpibworkbench.bridge.backend.simulator.scpi.ScpiParameter;
import org.gpibworkbench.bridge.backend.simulator.scpi.ScpiReply;

/** One measurement function of the multimeter, with its ranges, which are a decade apart. */
final class MeterFunction {
    private static final double OVERRANGE = 1.2;
    private static final double NOISE_OF_RANGE = 3e-6;

    private final String name;
    private final NumericRange ranges;
    private final DoubleSupplier input;
    private final FlagSetting autorange = new FlagSetting(true);
    private final GaussianNoise noise = new GaussianNoise();
    private double fixedRange;

    MeterFunction(String name, String unit, double lowestRange, double highestRange, DoubleSupplier input) {
        this.name = name;
        this.ranges = new NumericRange(unit, 0, highestRange, lowestRange);
        this.input = input;
        this.fixedRange = highestRange;
    }

    /** Adds the range commands under a header such as {@code VOLTage[:DC]}. */
    void declare(CommandSet commands, String header) {
        String range = "[SENSe:]" + header + ":RANGe";
        commands.command(range + " <" + ranges.unit() + ">|MIN|MAX|AUTO", arguments -> selectRange(arguments.get(0)));
        commands.query(range + "?", arguments -> ScpiReply.numbers(range()));
        commands.setting(range + ":AUTO", autorange);
    }

    /** Applies the range and resolution parameters of CONF or MEAS. The resolution is validated but has no effect. */
    void configure(ScpiArguments arguments) throws ScpiException {
        if (arguments.has(1)) {
            arguments.get(1).number(ranges);
        }
        selectRange(arguments.has(0) ? arguments.get(0) : new ScpiParameter("AUTO"));
    }

    /** Takes a reading, which is infinite on overload. */
    double read() {
        double value = input.getAsDouble();
        double range = range();
        return value > range * OVERRANGE ? Double.POSITIVE_INFINITY : noise.around(value, range * NOISE_OF_RANGE);
    }

    /** Returns the reply to {@code CONF?}. */
    ScpiReply configuration() {
        return ScpiReply.text("\"" + name + " " + ScpiReply.format(range()) + "\"");
    }

    void reset() {
        fixedRange = ranges.maximum();
    }

    private void selectRange(ScpiParameter expected) throws ScpiException {
        boolean automatic = expected.is("AUTO") || expected.is("DEFault");
        if (!automatic) {
            fixedRange = rangeFor(expected.number(ranges));
        }
        autorange.set(automatic);
    }

    private double range() {
        return autorange.get() ? rangeFor(input.getAsDouble() / OVERRANGE) : fixedRange;
    }

    private double rangeFor(double value) {
        double range = ranges.preset();
        while (range < value && range < ranges.maximum()) {
            range *= 10;
        }
        return range;
    }
}
