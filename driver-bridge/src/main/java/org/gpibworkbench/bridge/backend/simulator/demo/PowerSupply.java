package org.gpibworkbench.bridge.backend.simulator.demo;

import org.gpibworkbench.bridge.backend.simulator.scpi.CommandSet;
import org.gpibworkbench.bridge.backend.simulator.scpi.FlagSetting;
import org.gpibworkbench.bridge.backend.simulator.scpi.NumberSetting;
import org.gpibworkbench.bridge.backend.simulator.scpi.NumericRange;
import org.gpibworkbench.bridge.backend.simulator.scpi.ScpiArguments;
import org.gpibworkbench.bridge.backend.simulator.scpi.ScpiException;
import org.gpibworkbench.bridge.backend.simulator.scpi.ScpiInstrument;
import org.gpibworkbench.bridge.backend.simulator.scpi.ScpiReply;

/** A 30 V, 3 A supply that drives a resistor. At its current limit, the output voltage drops. */
final class PowerSupply implements ScpiInstrument {
    private static final double LOAD_OHMS = 100;
    private static final NumericRange VOLTS = new NumericRange("V", 0, 30, 0);
    private static final NumericRange AMPS = new NumericRange("A", 0, 3, 1);

    private final NumberSetting voltage = new NumberSetting(VOLTS);
    private final NumberSetting currentLimit = new NumberSetting(AMPS);
    private final FlagSetting output = new FlagSetting(false);
    private final GaussianNoise noise = new GaussianNoise();

    /** Creates a supply whose output is on, so that a user's first reading is not zero. */
    PowerSupply() {
        voltage.set(5.0);
        output.set(true);
    }

    @Override
    public String identity() {
        return "Voltwick,PS-3003,VW051977,1.08";
    }

    @Override
    public void declare(CommandSet commands) {
        commands.setting("[SOURce:]VOLTage[:LEVel][:IMMediate][:AMPLitude]", voltage);
        commands.setting("[SOURce:]CURRent[:LEVel][:IMMediate][:AMPLitude]", currentLimit);
        commands.setting("OUTPut[:STATe]", output);
        commands.query("OUTPut:MODE?", arguments -> ScpiReply.text(mode()));
        commands.command("APPLy <V>[,<A>]", this::apply);
        commands.query("APPLy?", arguments -> ScpiReply.numbers(voltage.get(), currentLimit.get()));
        commands.query(
                "MEASure[:SCALar][:VOLTage][:DC]?", arguments -> ScpiReply.numbers(noise.around(volts(), 200e-6)));
        commands.query("MEASure[:SCALar]:CURRent[:DC]?", arguments -> ScpiReply.numbers(noise.around(amps(), 10e-6)));
    }

    /** Returns the voltage across the load. */
    double volts() {
        return output.get() ? Math.min(voltage.get(), currentLimit.get() * LOAD_OHMS) : 0;
    }

    /** Returns the current through the load. */
    double amps() {
        return volts() / LOAD_OHMS;
    }

    private String mode() {
        if (!output.get()) {
            return "OFF";
        }
        return volts() < voltage.get() ? "CC" : "CV";
    }

    private void apply(ScpiArguments arguments) throws ScpiException {
        // Both parameters are parsed before either is set, so that an invalid limit leaves the voltage unchanged.
        double volts = arguments.get(0).number(VOLTS);
        double amps = arguments.has(1) ? arguments.get(1).number(AMPS) : currentLimit.get();
        voltage.set(volts);
        currentLimit.set(amps);
    }
}
