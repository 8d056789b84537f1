package org.gpibworkbench.bridge.backend.simulator.demo;

import org.gpibworkbench.bridge.backend.simulator.scpi.CommandSet;
import org.gpibworkbench.bridge.backend.simulator.scpi.FlagSetting;
import org.gpibworkbench.bridge.backend.simulator.scpi.NumberSetting;
import org.gpibworkbench.bridge.backend.simulator.scpi.NumericRange;
import org.gpibworkbench.bridge.backend.simulator.scpi.ScpiArguments;
import org.gpibworkbench.bridge.backend.simulator.scpi.ScpiException;
import org.gpibworkbench.bridge.backend.simulator.scpi.ScpiInstrument;
import org.gpibworkbench.bridge.backend.simulator.scpi.ScpiReply;

/** A 30 V, 3 A supply that drives a resistor. At its current limit, the voltage gives way. */
final class PowerSupply implements ScpiInstrument {
    private static final double LOAD_OHMS = 100;
    private static final NumericRange VOLTS = new NumericRange("V", 0, 30, 0);
    private static final NumericRange AMPS = new NumericRange("A", 0, 3, 1);

    private final NumberSetting voltage = new NumberSetting(VOLTS);
    private final NumberSetting currentLimit = new NumberSetting(AMPS);
    private final FlagSetting output = new FlagSetting(false);
    private final GaussianNoise noise = new GaussianNoise();

    /** Starts with the output on, so that the first reading anyone takes is worth seeing. */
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
        commands.query("OUTPut:MODE?", request -> ScpiReply.text(mode()));
        commands.command("APPLy <V>[,<A>]", this::apply);
        commands.query("APPLy?", request -> ScpiReply.numbers(voltage.get(), currentLimit.get()));
        commands.query("MEASure[:SCALar][:VOLTage][:DC]?", request -> ScpiReply.numbers(noise.around(volts(), 200e-6)));
        commands.query("MEASure[:SCALar]:CURRent[:DC]?", request -> ScpiReply.numbers(noise.around(amps(), 10e-6)));
    }

    /** The voltage across the load. */
    double volts() {
        return output.get() ? Math.min(voltage.get(), currentLimit.get() * LOAD_OHMS) : 0;
    }

    /** The current through the load. */
    double amps() {
        return volts() / LOAD_OHMS;
    }

    private String mode() {
        if (!output.get()) {
            return "OFF";
        }
        return volts() < voltage.get() ? "CC" : "CV";
    }

    private void apply(ScpiArguments request) throws ScpiException {
        // Both are read before either is set, so that a bad limit leaves the voltage alone.
        double volts = request.get(0).number(VOLTS);
        double amps = request.has(1) ? request.get(1).number(AMPS) : currentLimit.get();
        voltage.set(volts);
        currentLimit.set(amps);
    }
}
