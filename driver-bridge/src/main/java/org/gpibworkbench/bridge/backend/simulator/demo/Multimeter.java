package org.gpibworkbench.bridge.backend.simulator.demo;

import java.util.List;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.backend.simulator.scpi.ChoiceSetting;
import org.gpibworkbench.bridge.backend.simulator.scpi.CommandSet;
import org.gpibworkbench.bridge.backend.simulator.scpi.NumberSetting;
import org.gpibworkbench.bridge.backend.simulator.scpi.NumericRange;
import org.gpibworkbench.bridge.backend.simulator.scpi.ScpiArguments;
import org.gpibworkbench.bridge.backend.simulator.scpi.ScpiError;
import org.gpibworkbench.bridge.backend.simulator.scpi.ScpiException;
import org.gpibworkbench.bridge.backend.simulator.scpi.ScpiInstrument;
import org.gpibworkbench.bridge.backend.simulator.scpi.ScpiReply;

/** A meter wired to the power supply's load, with a resistor of its own to measure. */
final class Multimeter implements ScpiInstrument {
    private static final double RESISTOR_OHMS = 4_700;

    private final MeterFunction voltage;
    private final MeterFunction current;
    private final MeterFunction resistance = new MeterFunction("RES", "OHM", 100, 100e6, () -> RESISTOR_OHMS);
    private final NumberSetting sampleCount = new NumberSetting(NumericRange.count(1, 10_000, 1));
    private final ChoiceSetting<TriggerSource> triggerSource = new ChoiceSetting<>(TriggerSource.IMMEDIATE);

    private MeterFunction function;
    private boolean armed;
    private double[] readings = {};

    Multimeter(PowerSupply supply) {
        voltage = new MeterFunction("VOLT", "V", 0.1, 1000, supply::volts);
        current = new MeterFunction("CURR", "A", 0.01, 10, supply::amps);
        function = voltage;
    }

    @Override
    public String identity() {
        return "Larkfield Instruments,DM-650,LF220417,2.14";
    }

    @Override
    public void declare(CommandSet commands) {
        declare(commands, "[:VOLTage][:DC]", voltage);
        declare(commands, ":CURRent[:DC]", current);
        declare(commands, ":RESistance", resistance);
        commands.query("CONFigure?", arguments -> function.configuration());
        commands.query("READ?", arguments -> read());
        commands.command("INITiate[:IMMediate]", arguments -> initiate());
        commands.query("FETCh?", arguments -> fetch());
        commands.setting("SAMPle:COUNt", sampleCount);
        commands.setting("TRIGger:SOURce", triggerSource);
        voltage.declare(commands, "VOLTage[:DC]");
        current.declare(commands, "CURRent[:DC]");
        resistance.declare(commands, "RESistance");
    }

    @Override
    public void reset() {
        List.of(voltage, current, resistance).forEach(MeterFunction::reset);
        select(voltage);
    }

    @Override
    public void trigger() throws ScpiException {
        if (!armed) {
            throw new ScpiException(ScpiError.TRIGGER_IGNORED);
        }
        armed = false;
        readings = IntStream.range(0, sampleCount.get().intValue())
                .mapToDouble(sample -> function.read())
                .toArray();
    }

    private void declare(CommandSet commands, String header, MeterFunction measured) {
        String parameters = " [<range>[,<resolution>]]";
        commands.query("MEASure" + header + "?" + parameters, arguments -> {
            configure(measured, arguments);
            return read();
        });
        commands.command("CONFigure" + header + parameters, arguments -> configure(measured, arguments));
    }

    private void configure(MeterFunction measured, ScpiArguments arguments) throws ScpiException {
        measured.configure(arguments);
        select(measured);
    }

    private void select(MeterFunction measured) {
        function = measured;
        sampleCount.set(1.0);
        triggerSource.set(TriggerSource.IMMEDIATE);
        armed = false;
        readings = new double[0];
    }

    private ScpiReply read() throws ScpiException {
        // The controller would be waiting for the reply, and so could never send the trigger.
        if (triggerSource.get() == TriggerSource.BUS) {
            throw new ScpiException(ScpiError.TRIGGER_DEADLOCK);
        }
        initiate();
        return fetch();
    }

    private void initiate() throws ScpiException {
        readings = new double[0];
        armed = true;
        if (triggerSource.get() == TriggerSource.IMMEDIATE) {
            trigger();
        }
    }

    private ScpiReply fetch() throws ScpiException {
        if (readings.length == 0) {
            throw new ScpiException(ScpiError.DATA_STALE);
        }
        return ScpiReply.numbers(readings);
    }

    private enum TriggerSource {
        IMMEDIATE,
        BUS
    }
}
