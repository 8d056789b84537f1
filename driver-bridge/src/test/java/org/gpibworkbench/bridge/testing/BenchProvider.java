package org.gpibworkbench.bridge.testing;

import java.nio.file.Path;
import java.util.List;
import org.gpibworkbench.bridge.backend.Backend;
import org.gpibworkbench.bridge.backend.InterfaceProvider;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.backend.InterfaceVariant;
import org.gpibworkbench.bridge.backend.ProviderContext;
import org.gpibworkbench.bridge.backend.adapter.AdapterBackend;
import org.gpibworkbench.bridge.backend.listen.ListenMethod;
import org.gpibworkbench.bridge.backend.ni488.LibraryLocator;
import org.gpibworkbench.bridge.backend.simulator.SimulatedAdapter;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.backend.simulator.SimulatorProvider;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.core.Workbench;

/** Takes the simulator's place, so that a configured simulator has the instruments of a test's own bus. */
public record BenchProvider(SimulatedBus bus) implements InterfaceProvider {
    /** Returns a workbench on this file, in which every configured simulator is this bus. */
    public static Workbench workbench(Path configuration, SimulatedBus bus) {
        List<InterfaceProvider> providers = InterfaceProviders.ALL.stream()
                .map(provider -> provider instanceof SimulatorProvider ? new BenchProvider(bus) : provider)
                .toList();
        return new Workbench(new ConfigFile(configuration, providers), LibraryLocator.in(List.of()));
    }

    @Override
    public Backend open(InterfaceConfig config, ProviderContext context) {
        return new AdapterBackend(config.name(), deadline -> new SimulatedAdapter(bus));
    }

    @Override
    public String id() {
        return "simulator";
    }

    @Override
    public String title() {
        return "Test bench";
    }

    @Override
    public List<Field<?>> fields() {
        return InterfaceProviders.DEMO.type().fields();
    }

    @Override
    public String location(Settings settings) {
        return "in the test";
    }

    @Override
    public List<InterfaceVariant> variants() {
        return List.of();
    }

    @Override
    public ListenMethod listenMethod() {
        return SimulatorProvider.SIMULATOR.listenMethod();
    }

    @Override
    public String sharingNote() {
        return "";
    }
}
