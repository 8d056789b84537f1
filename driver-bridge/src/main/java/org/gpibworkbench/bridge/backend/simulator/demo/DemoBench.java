package org.gpibworkbench.bridge.backend.simulator.demo;

import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.backend.simulator.SimulatedDevice;
import org.gpibworkbench.bridge.backend.simulator.scpi.ScpiDevice;
import org.gpibworkbench.bridge.gpib.Address;

/** A bench to explore without hardware, with the awkward kinds of instrument as well as the easy ones. */
public final class DemoBench {
    private DemoBench() {}

    /** A new bench, just switched on. Its noise is seeded, so the same commands always bring the same readings. */
    public static SimulatedBus create() {
        var supply = new PowerSupply();
        var bus = new SimulatedBus();
        bus.attach(Address.of(5), new ScpiDevice(supply));
        bus.attach(Address.of(7), new ScpiDevice(new Oscilloscope(supply)));
        bus.attach(Address.of(9, 0), new ScpiDevice(new SwitchModule("SX-20 Multiplexer", "MG90410", 20)));
        bus.attach(Address.of(9, 1), new ScpiDevice(new SwitchModule("SX-8 Power Relays", "MG90522", 8)));
        bus.attach(Address.of(9, 2), new ScpiDevice(new SwitchModule("SX-4 RF Switch", "MG90637", 4)));
        bus.attach(Address.of(16), new LetterMeter());
        bus.attach(Address.of(19), listenOnly());
        bus.attach(Address.of(22), new ScpiDevice(new Multimeter(supply)));
        return bus;
    }

    /** Like an old signal generator, it takes any data and gives no sign of what it made of it. */
    private static SimulatedDevice listenOnly() {
        return (data, eoi) -> {};
    }
}
