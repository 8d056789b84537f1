package org.gpibworkbench.bridge.bench;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.Connection;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.host.HostedDriver;
import org.gpibworkbench.bridge.nativelib.LibraryLocator;
import org.gpibworkbench.bridge.nativelib.NativeLibrary;
import org.gpibworkbench.bridge.simulator.SimulatedAdapter;
import org.gpibworkbench.bridge.simulator.demo.DemoBench;

/** The way in: one configuration, this machine's drivers, and the buses opened through them. */
public final class Workbench implements AutoCloseable {
    /** The demo bench, as it is until the configuration changes its settings. */
    public static final InterfaceConfig DEMO = InterfaceConfig.of(InterfaceName.DEMO, new Connection.Simulator());

    private final ConfigFile file;
    private final InstalledDrivers installed;
    private final Map<InterfaceName, Bus> buses = new HashMap<>();

    /** Reads and starts nothing. */
    public Workbench(ConfigFile file, LibraryLocator locator) {
        this.file = file;
        this.installed = new InstalledDrivers(locator);
    }

    public Path configurationFile() {
        return file.path();
    }

    /** The interfaces in the configuration, and the demo bench. No driver is asked. */
    public List<InterfaceConfig> configured() throws GpibException {
        return withDemo(file.load()).interfaces();
    }

    /** Adds the boards that the installed driver reports, under their own numbers unless those are taken. */
    public Inventory inventory(Cancellation cancellation) throws GpibException {
        Configuration all = withDemo(file.load());
        DriverSurvey survey = installed.survey(cancellation);
        Problems.throwIfCancelled(cancellation);
        for (int board : survey.boards()) {
            InterfaceConfig detected = detected(new InterfaceName(board));
            boolean known = all.interfaces().stream()
                    .anyMatch(other -> other.name().equals(detected.name()) || isBoard(other, board, survey));
            all = known ? all : all.with(detected);
        }
        return new Inventory(all.interfaces(), survey);
    }

    /** The interface of this name: a configured one, the demo bench, or else the installed driver's board. */
    public InterfaceConfig find(InterfaceName name) throws GpibException {
        Optional<InterfaceConfig> configured = withDemo(file.load()).find(name);
        if (configured.isEmpty() && installed.isEmpty()) {
            throw GpibException.badInput(new Problem(
                    "There is no interface " + name + ".",
                    "It is not in the configuration, and no GPIB driver is installed.",
                    installed.notInstalled().remedy(),
                    ErrorCode.ENEB));
        }
        return configured.orElseGet(() -> detected(name));
    }

    /** The bus behind an interface, which connects at its first operation. */
    public synchronized Bus bus(InterfaceConfig config) {
        InterfaceName name = config.name();
        Bus bus = buses.get(name);
        if (bus == null || !bus.connection().equals(config.connection())) {
            Backend backend = config.connection() instanceof Connection.Native board
                    ? new NativeBackend(name, board, installed)
                    : new AdapterBackend(name, deadline -> new SimulatedAdapter(DemoBench.create()));
            closeBus(name);
            bus = new Bus(name, config.connection(), backend);
            buses.put(name, bus);
        }
        return bus;
    }

    /** Saves a new interface. A library that it names must load, but the hardware may be off. */
    public void add(InterfaceConfig config, Cancellation cancellation) throws GpibException {
        if (config.connection() instanceof Connection.Native board
                && board.library().isPresent()) {
            try (var driver = new HostedDriver(board.library().get())) {
                driver.library(cancellation);
            }
        }
        file.update(current -> {
            if (config.name().equals(InterfaceName.DEMO)) {
                throw GpibException.badInput(
                        InterfaceName.DEMO + " is the built-in demo bench.", "Choose another name.");
            }
            if (current.find(config.name()).isPresent()) {
                throw GpibException.badInput(
                        config.name() + " exists already.", "Choose another name, or remove it first.");
            }
            return current.with(config);
        });
    }

    /** Removes an interface from the configuration. */
    public void remove(InterfaceName name) throws GpibException {
        file.update(current -> {
            if (name.equals(InterfaceName.DEMO)) {
                throw GpibException.badInput(
                        name + " is the built-in demo bench, and cannot be removed.",
                        "It uses no hardware, so it can be left alone.");
            }
            if (current.find(name).isEmpty()) {
                throw GpibException.badInput(
                        name + " is not in the configuration.",
                        "Check the name in the list of interfaces. A board that appears by itself goes when it is unplugged.");
            }
            return current.without(name);
        });
        closeBus(name);
    }

    /** Saves whether a scan of this interface goes on to identify what it finds. */
    public void setAutoIdentify(InterfaceConfig config, boolean automatic) throws GpibException {
        file.update(current ->
                current.with(current.find(config.name()).orElse(config).withAutoIdentify(automatic)));
    }

    /** Cancels what is running, gives front panels back and ends the drivers. Any thread may call it, repeatedly. */
    @Override
    public synchronized void close() {
        buses.values().forEach(Bus::close);
        buses.clear();
    }

    private synchronized void closeBus(InterfaceName name) {
        Bus bus = buses.remove(name);
        if (bus != null) {
            bus.close();
        }
    }

    private static Configuration withDemo(Configuration configuration) {
        return configuration.find(DEMO.name()).isPresent() ? configuration : configuration.with(DEMO);
    }

    private static InterfaceConfig detected(InterfaceName name) {
        return InterfaceConfig.of(name, new Connection.Native(name.number(), Optional.empty()));
    }

    private static boolean isBoard(InterfaceConfig config, int board, DriverSurvey survey) {
        return config.connection() instanceof Connection.Native connection
                && connection.board() == board
                && (connection.library().isEmpty()
                        || connection.library().equals(survey.library().map(NativeLibrary::file)));
    }
}
