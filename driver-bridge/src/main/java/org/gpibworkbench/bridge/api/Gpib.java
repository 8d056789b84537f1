package org.gpibworkbench.bridge.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.backend.ni488.DriverSurvey;
import org.gpibworkbench.bridge.backend.ni488.LibraryLocator;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.core.bus.ScanResult;
import org.gpibworkbench.bridge.core.message.Identification;
import org.gpibworkbench.bridge.core.message.Target;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Resource;

/**
 * The entry point of the library, which gives access to the interfaces and instruments of one configuration. The
 * configuration is read once, by {@link #open()}.
 *
 * <pre>{@code
 * try (Gpib gpib = Gpib.open();
 *         Instrument meter = gpib.instrument("GPIB0::22::INSTR")) {
 *     double volts = meter.queryDouble("MEAS:VOLT:DC?");
 * }
 * }</pre>
 *
 * <p>This class is thread-safe. Share one instance in a program, because an instance has exclusive use of each network
 * or serial adapter from the first message until it is closed.
 */
public final class Gpib implements AutoCloseable {
    private final Workbench workbench;
    private final Configuration configuration;
    private final Set<Driver> drivers = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;

    private Gpib(Optional<Path> file) throws GpibException {
        workbench = new Workbench(ConfigFile.locate(file, InterfaceProviders.ALL), LibraryLocator.forThisMachine());
        configuration = workbench.configuration();
        workbench.file().warnings().forEach(workbench.warnings()::report);
    }

    /**
     * Reads the user's configuration, which the window and {@code gpibctl} use too. No adapter is contacted.
     *
     * @return the configuration's interfaces and instruments, which the caller must close
     * @throws GpibException if the file is invalid or cannot be read
     */
    public static Gpib open() throws GpibException {
        return new Gpib(Optional.empty());
    }

    /**
     * Reads another configuration in place of the user's. No adapter is contacted.
     *
     * @param configuration the configuration file; if it does not exist, the defaults are used
     * @return the configuration's interfaces and instruments, which the caller must close
     * @throws GpibException if the file is invalid or cannot be read
     */
    public static Gpib open(Path configuration) throws GpibException {
        return new Gpib(Optional.of(configuration));
    }

    /**
     * Returns the instrument with this name, with its saved settings. Nothing is sent, so an instrument that is off or
     * absent is noticed only at the first message.
     *
     * @param name a VISA name such as {@code GPIB0::22::INSTR}, an alias or a template's name, in any case
     * @return the instrument, which the caller must close
     * @throws GpibException if the name or its interface is unknown, or this {@code Gpib} is closed
     */
    public synchronized Instrument instrument(String name) throws GpibException {
        requireOpen();
        Target target = Target.named(name, configuration);
        return new Instrument(
                new InstrumentSession(target.resource(), bus(target.resource().bus()), () -> closed),
                target.settings());
    }

    /**
     * Returns the instrument at an address, such as one from {@link #scan}, with its saved settings. Nothing is sent.
     *
     * @param resource the interface and the address
     * @return the instrument, which the caller must close
     * @throws GpibException if the interface is unknown, or this {@code Gpib} is closed
     */
    public Instrument instrument(Resource resource) throws GpibException {
        return instrument(resource.toString());
    }

    /**
     * Lists the configured interfaces, the demo bench and the installed driver's boards. There is no bus traffic, and no
     * network or serial adapter is contacted. If an installed driver reports no board, the reason is logged as a warning.
     *
     * @return the interfaces, in order of their numbers
     * @throws GpibException if this {@code Gpib} is closed
     */
    public List<InterfaceInfo> interfaces() throws GpibException {
        requireOpen();
        DriverSurvey survey = workbench.survey(new Cancellation());
        if (!workbench.locator().find().isEmpty()) {
            survey.problem().ifPresent(workbench.warnings()::report);
        }
        return survey.addTo(configuration).stream()
                .map(config ->
                        new InterfaceInfo(config.name(), config.type().id(), config.location(), config.isSimulated()))
                .toList();
    }

    /**
     * Finds the instruments on an interface, without sending them any data. If none answers, or the scan may have missed
     * some, the reason is logged as a warning.
     *
     * @param name the interface
     * @return the instruments, in address order
     * @throws GpibException if the interface is unknown or fails, or a bus fault makes every address seem to listen
     */
    public List<Resource> scan(InterfaceName name) throws GpibException {
        ScanResult scan = bus(name).scan(listener -> {}, new Cancellation());
        if (scan.outcome() == ScanResult.Outcome.EVERY_ADDRESS_LISTENS) {
            throw GpibException.failure(scan.advice().orElseThrow());
        }
        scan.advice().ifPresent(workbench.warnings()::report);
        return scan.listeners().stream()
                .map(address -> new Resource(name, address))
                .toList();
    }

    /**
     * Finds the instruments on the interface with this name, as {@link #scan(InterfaceName)} does.
     *
     * @param name a name such as {@code GPIB0}, in any case
     * @return the instruments, in address order
     * @throws GpibException if the interface is unknown, or the scan fails
     */
    public List<Resource> scan(String name) throws GpibException {
        return scan(InterfaceName.parse(name));
    }

    /**
     * Asks an instrument for its identity, and returns it to local. The query is {@code *IDN?} unless the saved
     * settings name another, and the instrument has one second to answer unless the settings give another timeout.
     *
     * <p>An instrument that is older than IEEE 488.2 may take the letters of {@code *IDN?} as commands, and reset itself or
     * change an output.
     *
     * @param resource the interface and the address
     * @return the identity; empty if the instrument is silent or sends something else, or if its settings turn
     *     identification off
     * @throws GpibException if the query cannot be sent, as when nothing listens at the address
     */
    public Optional<InstrumentIdentity> identify(Resource resource) throws GpibException {
        Identification answer = bus(resource.bus()).identify(configuration.instrument(resource), new Cancellation());
        if (answer.problem().isPresent()) {
            throw GpibException.failure(answer.problem().get(), answer.reply());
        }
        return answer.identity()
                .map(found -> new InstrumentIdentity(
                        found.maker(), found.model(), found.serial(), found.firmware(), found.text()));
    }

    /**
     * Returns a driver that runs every NI-488.2 call on all the interfaces. Board 0 is GPIB0, and so on. Its calls are
     * queued on each bus together with those of the instruments.
     *
     * @return a driver that has its own descriptors and locks; closing this {@code Gpib} closes it too
     * @throws GpibException if this {@code Gpib} is closed
     */
    public synchronized Driver driver() throws GpibException {
        requireOpen();
        Driver driver = workbench.driver();
        drivers.add(driver);
        return new Driver() {
            @Override
            public Result call(Call call, Cancellation cancellation) {
                return closed
                        ? Result.failure(ErrorCode.EDVR, "The Gpib that this driver belongs to is closed.")
                        : driver.call(call, cancellation);
            }

            @Override
            public void close() {
                if (drivers.remove(driver)) {
                    driver.close();
                }
            }
        };
    }

    /**
     * Closes every instrument: cancels what is running, returns each reachable instrument to local, and releases
     * the adapters. Closing it again does nothing.
     */
    @Override
    public synchronized void close() {
        closed = true;
        // The workbench closes first, which ends the running calls that would otherwise block a driver's close.
        workbench.close();
        drivers.forEach(Driver::close);
        drivers.clear();
    }

    /** Holding the lock keeps a bus from being opened after {@link #close} has closed them all. */
    private synchronized Bus bus(InterfaceName name) throws GpibException {
        requireOpen();
        Optional<InterfaceConfig> saved = configuration.find(name);
        return workbench.bus(saved.isPresent() ? saved.get() : workbench.find(name));
    }

    private void requireOpen() throws GpibException {
        if (closed) {
            throw GpibException.badInput("This Gpib is closed.", "Call Gpib.open() to get a new one.");
        }
    }
}
