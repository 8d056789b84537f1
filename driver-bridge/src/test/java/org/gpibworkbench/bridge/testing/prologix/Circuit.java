package org.gpibworkbench.bridge.testing.prologix;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;

/** What the firmware runs on, and so what outlives a restart. */
record Circuit(Unit unit, Host host, Transceiver bus, Map<String, Integer> eeprom, List<String> violations) {
    Circuit(Unit unit, SimulatedBus bus) {
        this(
                unit,
                new Host(unit.personality() == PrologixPersonality.POE),
                new Transceiver(bus),
                new ConcurrentHashMap<>(unit.saved()),
                new CopyOnWriteArrayList<>());
    }
}
