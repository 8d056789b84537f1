package org.gpibworkbench.bridge.simulator.demo;

import java.util.function.DoubleSupplier;
import org.gpibworkbench.bridge.simulator.scpi.CommandSet;
import org.gpibworkbench.bridge.simulator.scpi.FlagSetting;
import org.gpibworkbench.bridge.simulator.scpi.Parameter;
import org.gpibworkbench.bridge.simulator.scpi.Quantity;
import org.gpibworkbench.bridge.simulator.scpi.Reply;
import org.gpibworkbench.bridge.simulator.scpi.Request;
import org.gpibworkbench.bridge.simulator.scpi.ScpiException;

/** One thing that the multimeter can measure, with its ranges, which are a decade apart. */
final class MeterFunction {
    private static final double OVERRANGE = 1.2;
    private static final double NOISE_OF_RANGE = 3e-6;

    private final String name;
    private final Quantity ranges;
    private final DoubleSupplier input;
    private final FlagSetting autorange = new FlagSetting(true);
    private final Noise noise = new Noise();
    private double fixedRange;

    MeterFunction(String name, String unit, double lowestRange, double highestRange, DoubleSupplier input) {
        this.name = name;
        this.ranges = new Quantity(unit, 0, highestRange, lowestRange);
        this.input = input;
        this.fixedRange = highestRange;
    }

    /** Adds the range commands under a header such as {@code VOLTage[:DC]}. */
    void declare(CommandSet commands, String header) {
        String range = "[SENSe:]" + header + ":RANGe";
        commands.command(range + " <" + ranges.unit() + ">|MIN|MAX|AUTO", request -> selectRange(request.get(0)));
        commands.query(range + "?", request -> Reply.numbers(range()));
        commands.setting(range + ":AUTO", autorange);
    }

    /** Takes the range and resolution of CONF or MEAS. The resolution is checked, but the meter always does its best. */
    void configure(Request request) throws ScpiException {
        if (request.has(1)) {
            request.get(1).number(ranges);
        }
        selectRange(request.has(0) ? request.get(0) : new Parameter("AUTO"));
    }

    /** A reading, which is infinite on overload. */
    double read() {
        double value = input.getAsDouble();
        double range = range();
        return value > range * OVERRANGE ? Double.POSITIVE_INFINITY : noise.around(value, range * NOISE_OF_RANGE);
    }

    /** The reply to {@code CONF?}. */
    Reply configuration() {
        return Reply.text("\"" + name + " " + Reply.format(range()) + "\"");
    }

    void reset() {
        fixedRange = ranges.maximum();
    }

    private void selectRange(Parameter expected) throws ScpiException {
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
