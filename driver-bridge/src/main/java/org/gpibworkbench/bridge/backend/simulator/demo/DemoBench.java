package org.gpibworkbench.bridge.backend.simulator.demo;

import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.backend.simulator.SimulatedDevice;
import org.gpibworkbench.bridge.backend.simulator.scpi.ScpiDevice;
import org.gpibworkbench.bridge.gpib.Address;

/** A bench for exploring the program without hardware. It has both well-behaved and troublesome instruments. */
public final class DemoBench {
    /** The address of the spectrum analyser, which has a PLOT key. */
    public static final Address ANALYSER = Address.of(18);

    private DemoBench() {}

    /**
     * Creates a bench in its power-on state. Its noise is seeded, so the same commands always give the same readings.
     */
    public static SimulatedBus create() {
        var supply = new PowerSupply();
        var bus = new SimulatedBus();
        bus.attach(Address.of(5), new ScpiDevice(supply));
        bus.attach(Address.of(7), new ScpiDevice(new Oscilloscope(supply)));
        bus.attach(Address.of(9, 0), new ScpiDevice(new SwitchModule("SX-20 Multiplexer", "MG90410", 20)));
        bus.attach(Address.of(9, 1), new ScpiDevice(new SwitchModule("SX-8 Power Relays", "MG90522", 8)));
        bus.attach(Address.of(9, 2), new ScpiDevice(new SwitchModule("SX-4 RF Switch", "MG90637", 4)));
        bus.attach(Address.of(16), new LetterMeter());
        bus.attach(ANALYSER, new SpectrumAnalyser());
        bus.attach(Address.of(19), listenOnly());
        bus.attach(Address.of(22), new ScpiDevice(new Multimeter(supply)));
        return bus;
    }

    /** Creates a device that accepts any data and never responds, like an old signal generator. */
    private static SimulatedDevice listenOnly() {
        return (data, eoi) -> {};
    }
}
