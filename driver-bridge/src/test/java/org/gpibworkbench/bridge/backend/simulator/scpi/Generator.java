package org.gpibworkbench.bridge.backend.simulator.scpi;

import java.util.List;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.backend.simulator.SimulatorFixture;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;

/** An instrument with one of each kind of setting. */
final class Generator implements ScpiInstrument {
    private enum Shape {
        SINUSOID,
        SQUARE,
        RAMP
    }

    static SimulatorFixture attached() {
        var bus = new SimulatedBus();
        bus.attach(Address.of(1), new ScpiDevice(new Generator()));
        return new SimulatorFixture(bus, Address.of(1));
    }

    @Override
    public String identity() {
        return "Testwell,FG-2,0,1";
    }

    @Override
    public void declare(CommandSet commands) {
        commands.setting("[SOURce:]VOLTage[:LEVel]", new NumberSetting(new NumericRange("V", -10, 10, 1)));
        commands.setting("[SOURce:]FUNCtion", new ChoiceSetting<>(Shape.SINUSOID));
        commands.setting("BURSt:CYCLes", new NumberSetting(NumericRange.count(1, 100, 2)));
        commands.setting("BURSt:DELay", new NumberSetting(new NumericRange("S", 0, 1, 0)));
        commands.setting("LOAD", new NumberSetting(new NumericRange("OHM", 1, 1e7, 50)));
        commands.settings("OUTPut<n>[:STATe]", List.of(new FlagSetting(false), new FlagSetting(false)));
        commands.query("DUMP?", request -> ScpiReply.block(Bytes.wrap(new byte[3 << 20])));
    }
}
