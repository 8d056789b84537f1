package org.gpibworkbench.bridge.core;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.Backend;
import org.gpibworkbench.bridge.backend.Warnings;
import org.gpibworkbench.bridge.backend.adapter.AdapterBackend;
import org.gpibworkbench.bridge.backend.ni488.InstalledDrivers;
import org.gpibworkbench.bridge.backend.ni488.LibraryLocator;
import org.gpibworkbench.bridge.backend.ni488.NativeBackend;
import org.gpibworkbench.bridge.backend.ni488.NativeProvider;
import org.gpibworkbench.bridge.backend.simulator.SimulatedAdapter;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.backend.simulator.SimulatorProvider;
import org.gpibworkbench.bridge.config.InstrumentConfig;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.core.message.PendingReplies;
import org.gpibworkbench.bridge.core.trace.Tracer;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Resource;

/** Back ends in front of the contract bench: an instrument at 22, two behind 9, and a listener at 7. */
final class TestBackends {
    static final InterfaceName NAME = new InterfaceName(0);

    private TestBackends() {}

    static Backend simulated(SimulatedBus bus) {
        return new AdapterBackend(NAME, deadline -> new SimulatedAdapter(bus));
    }

    static Backend hosted(Path library) {
        return new NativeBackend(
                InterfaceConfig.of(NAME, NativeProvider.NATIVE).with(NativeProvider.LIBRARY, Optional.of(library)),
                new InstalledDrivers(LibraryLocator.in(List.of())));
    }

    static Bus busOn(Backend backend) {
        return new Bus(
                InterfaceConfig.of(NAME, SimulatorProvider.SIMULATOR),
                backend,
                new Tracer(),
                PendingReplies.inMemory(),
                new Warnings());
    }

    /** An instrument with default settings. */
    static InstrumentConfig at(Address address) {
        return new InstrumentConfig(new Resource(NAME, address), Settings.NONE);
    }
}
