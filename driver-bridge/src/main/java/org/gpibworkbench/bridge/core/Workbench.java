package org.gpibworkbench.bridge.core;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.gpibworkbench.bridge.backend.Backend;
import org.gpibworkbench.bridge.backend.Caller;
import org.gpibworkbench.bridge.backend.InterfaceProvider;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.backend.ProviderContext;
import org.gpibworkbench.bridge.backend.Warnings;
import org.gpibworkbench.bridge.backend.calls.ApiFlavour;
import org.gpibworkbench.bridge.backend.ni488.DriverSurvey;
import org.gpibworkbench.bridge.backend.ni488.DriverTemplates;
import org.gpibworkbench.bridge.backend.ni488.FoundLibrary;
import org.gpibworkbench.bridge.backend.ni488.InstalledDrivers;
import org.gpibworkbench.bridge.backend.ni488.LibraryLocator;
import org.gpibworkbench.bridge.backend.ni488.NativeProvider;
import org.gpibworkbench.bridge.config.ConfigEdit;
import org.gpibworkbench.bridge.config.ConfigEdits;
import org.gpibworkbench.bridge.config.ConfigEntry;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.DeviceTemplate;
import org.gpibworkbench.bridge.config.InstrumentConfig;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.SaveResult;
import org.gpibworkbench.bridge.config.SettingChanges;
import org.gpibworkbench.bridge.config.SettingsForm;
import org.gpibworkbench.bridge.config.gpibconf.ImportSource;
import org.gpibworkbench.bridge.core.ipc.WindowLocator;
import org.gpibworkbench.bridge.core.lock.InterfaceLock;
import org.gpibworkbench.bridge.core.message.PendingReplies;
import org.gpibworkbench.bridge.core.message.Target;
import org.gpibworkbench.bridge.core.ni488.LinuxGpibDriver;
import org.gpibworkbench.bridge.core.ni488.Ni488Driver;
import org.gpibworkbench.bridge.core.trace.Tracer;
import org.gpibworkbench.bridge.core.visa.VisaLocks;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.util.HostMachine;
import org.gpibworkbench.bridge.util.Threads;

/** The entry point of the core: one configuration file, this machine's drivers, and the buses opened through them. */
public final class Workbench implements AutoCloseable {
    /**
     * The system property that holds a program's name, which appears in captures and in other programs' lock errors.
     */
    public static final String PROGRAM_PROPERTY = Caller.PROGRAM_PROPERTY;

    private final ConfigFile file;
    private final LibraryLocator locator;
    private final InstalledDrivers installed;
    private final ProviderContext context;
    private final Tracer tracer = new Tracer();
    private final Warnings warnings = new Warnings();
    private final List<Runnable> closingActions = new CopyOnWriteArrayList<>();
    private final WindowLocator windowLocator;
    private final Map<InterfaceName, Bus> buses = new ConcurrentHashMap<>();

    /**
     * One lock for each interface, held while its bus is created or closed. Closing a hung bus is slow, and must not
     * delay the others.
     */
    private final Map<InterfaceName, Object> busLocks = new ConcurrentHashMap<>();

    /** Creates a workbench, without reading the file or starting a driver. */
    public Workbench(ConfigFile file, LibraryLocator locator) {
        this.file = file;
        this.locator = locator;
        this.windowLocator = new WindowLocator(file, warnings::report);
        this.installed = new InstalledDrivers(locator);
        this.context = new ProviderContext(warnings);
        context.shared(InstalledDrivers.class, () -> installed);
        context.shared(HostMachine.class, locator::machine);
    }

    public ConfigFile file() {
        return file;
    }

    /**
     * Returns the kinds of interface that this workbench can open, which are those that its {@link ConfigFile} knows.
     */
    public List<InterfaceProvider> providers() {
        return file.types().stream().map(InterfaceProvider.class::cast).toList();
    }

    public LibraryLocator locator() {
        return locator;
    }

    /** The computer whose files and environment this workbench reads. */
    public HostMachine machine() {
        return locator.machine();
    }

    /** The state that the providers keep for this workbench. */
    public ProviderContext providerContext() {
        return context;
    }

    /**
     * Returns the tracer, which is notified of the calls on a {@link #driver} and of those in a bus's own operations.
     */
    public Tracer tracer() {
        return tracer;
    }

    /** The warnings that belong to no single operation, such as bytes that an adapter dropped on closing. */
    public Warnings warnings() {
        return warnings;
    }

    /** Returns the locator of the window. While a window is open on the same file, every job goes through it. */
    public WindowLocator windowLocator() {
        return windowLocator;
    }

    /** Returns the file's configuration with the demo bench added. It does not load a driver. */
    public Configuration configuration() throws GpibException {
        Configuration saved = file.load();
        return saved.find(InterfaceName.DEMO).isPresent() ? saved : saved.with(InterfaceProviders.DEMO);
    }

    /**
     * Lists the configured interfaces and the installed driver's boards, which keep their numbers unless those are
     * taken.
     */
    public InterfaceInventory inventory(Cancellation cancellation) throws GpibException {
        Configuration configuration = configuration();
        DriverSurvey survey = survey(cancellation);
        return new InterfaceInventory(survey.addTo(configuration), survey);
    }

    /** Asks the installed driver for its boards. */
    public DriverSurvey survey(Cancellation cancellation) throws GpibException {
        DriverSurvey survey = installed.survey(cancellation);
        Problems.throwIfCancelled(cancellation);
        return survey;
    }

    /** Describes the installed libraries and those that these interfaces name, by loading each in a child process. */
    public List<FoundLibrary> libraries(List<InterfaceConfig> interfaces, Cancellation cancellation)
            throws GpibException {
        return FoundLibrary.all(installed.files(), interfaces, cancellation);
    }

    /** Returns the interface of this name: a configured one, the demo bench, or else the installed driver's board. */
    public InterfaceConfig find(InterfaceName name) throws GpibException {
        Configuration configuration = configuration();
        Optional<InterfaceConfig> configured = configuration.find(name);
        if (configured.isEmpty() && installed.isEmpty()) {
            boolean onlyDemo = configuration.interfaces().size() == 1;
            throw GpibException.badInput(new Problem(
                    "There is no interface " + name + ".",
                    configuration.describeInterfaces() + (onlyDemo ? " No GPIB driver is installed." : ""),
                    onlyDemo
                            ? "For a network or serial adapter, run gpibctl add " + name + " or use Add Interface in"
                                    + " the window. Other adapters need a driver. "
                                    + installed.notInstalled().remedy()
                            : "Use one of those names, or add " + name + " with gpibctl add or in the window.",
                    ErrorCode.ENEB));
        }
        return configured.orElseGet(() -> InterfaceProviders.installedBoard(name));
    }

    /**
     * Adds the list of configured interfaces to a failure, if it concerns a name that {@link #find} assumed to be a
     * board of the installed driver. Any other failure is returned unchanged.
     */
    public GpibException explainMissingBoard(GpibException failure) throws GpibException {
        Problem problem = failure.problem();
        Optional<InterfaceName> name = buses.keySet().stream()
                .filter(open -> problem.what().equals(Problems.unavailable(open)))
                .findFirst();
        if (name.isEmpty() || configuration().find(name.get()).isPresent()) {
            return failure;
        }
        return GpibException.failure(new Problem(
                problem.what(),
                problem.why() + "\n" + configuration().describeInterfaces()
                        + " Any other name is a board of the installed driver.",
                problem.remedy(),
                problem.code(),
                problem.diagnosis()));
    }

    /** Returns the settings of an interface, a template, or an instrument that is given by its alias or VISA name. */
    public SettingsForm form(String name) throws GpibException {
        if (InterfaceName.isOne(name)) {
            return SettingsForm.of(find(InterfaceName.parse(name)));
        }
        Configuration configuration = configuration();
        ConfigEntry entry = Target.entry(name, configuration);
        return entry instanceof InstrumentConfig instrument
                ? SettingsForm.of(
                        instrument,
                        configuration.settingsOf(instrument.resource().bus()))
                : SettingsForm.of((DeviceTemplate) entry);
    }

    /** Returns an interface's bus. It connects at its first operation, and later operations use these settings. */
    public Bus bus(InterfaceConfig config) {
        return bus(config, () -> open(config));
    }

    /** Returns an interface's bus. If the bus has to be created, it gets its back end from the supplier. */
    Bus bus(InterfaceConfig config, Supplier<Backend> backend) {
        synchronized (lockFor(config.name())) {
            Bus bus = buses.get(config.name());
            if (bus == null || !bus.adopt(config)) {
                disconnect(config.name());
                InterfaceLock lock = InterfaceLock.of(file, config.name());
                var source = new BoardSource(backend.get(), Optional.of(lock), Optional.of(windowLocator), warnings);
                String key = file.realPath() + " " + config.name() + " " + config.connection();
                bus = new Bus(
                        config,
                        source,
                        tracer,
                        PendingReplies.sharedBy(key),
                        warnings,
                        Optional.of(new VisaLocks(file, config.name())),
                        new ListeningRecord(key, lock));
                buses.put(config.name(), bus);
                tracer.mark(config.name(), config.isSimulated());
            }
            return bus;
        }
    }

    /** Returns a driver for NI-488.2 calls on every interface. Closing it closes its descriptors, but not the buses. */
    public Driver driver() {
        return driver(Caller::current);
    }

    /**
     * Returns an NI-488.2 driver whose calls are traced under the caller that the supplier gives on the calling thread.
     */
    public Driver driver(Supplier<Caller> caller) {
        return driver(Caller.current(), caller, ApiFlavour.NI_488);
    }

    /**
     * Returns a driver that acts for another process. Locks taken through it belong to that process, and exclude this
     * one.
     */
    public Driver driver(Caller owner, Supplier<Caller> caller, ApiFlavour flavour) {
        var ni488 = new Ni488Driver(this, owner, flavour);
        Driver driver = flavour == ApiFlavour.LINUX_GPIB ? new LinuxGpibDriver(ni488, this::isConfigured) : ni488;
        return tracer.watch(driver, caller, ni488::boardOf, ni488::openedAt);
    }

    /** Returns whether the configuration has this interface. An unreadable file is assumed to have every interface. */
    public boolean isConfigured(InterfaceName name) {
        try {
            return configuration().find(name).isPresent();
        } catch (GpibException unreadable) {
            return true;
        }
    }

    /** Opens an interface that need not be saved, with no bus traffic and no trace, and closes it again. */
    public InterfaceAvailability test(InterfaceConfig config, Cancellation cancellation) throws GpibException {
        var trial = new Bus(
                config.checked(),
                new BoardSource(open(config), Optional.empty(), Optional.of(windowLocator), warnings),
                new Tracer(),
                PendingReplies.inMemory(),
                warnings,
                Optional.empty(),
                new ListeningRecord());
        try {
            return trial.availability(cancellation);
        } finally {
            trial.close();
        }
    }

    /** Saves a new interface. Any file that it names must load, but the hardware may be off. */
    public SaveResult add(InterfaceConfig config, Cancellation cancellation) throws GpibException {
        InterfaceProvider.of(config).checkFiles(config.settings(), cancellation);
        return update(ConfigEdits.add(config));
    }

    /** Saves changes to an entry. Any file that they name must load. */
    public SaveResult change(ConfigEntry entry, SettingChanges changes, Cancellation cancellation)
            throws GpibException {
        if (entry instanceof InterfaceConfig config) {
            InterfaceProvider.of(config).checkFiles(changes.values(), cancellation);
        }
        return update(ConfigEdits.change(entry, changes));
    }

    /**
     * Saves an edit, passes the new settings to the open buses, and disconnects any interface that the edit removes.
     */
    public SaveResult update(ConfigEdit edit) throws GpibException {
        SaveResult saved = file.update(edit);
        saved.before().interfaces().stream()
                .map(InterfaceConfig::name)
                .filter(name -> saved.after().find(name).isEmpty())
                .forEach(this::disconnect);
        saved.after()
                .interfaces()
                .forEach(config -> Optional.ofNullable(buses.get(config.name())).ifPresent(bus -> bus.adopt(config)));
        return saved;
    }

    /** Reads the templates of NI's installed driver for importing: DEV1 to DEV32, and those with the given names. */
    public ImportSource templatesInDriver(List<String> otherNames, Cancellation cancellation) throws GpibException {
        Configuration current = configuration();
        Optional<Path> named = current.interfaces().stream()
                .flatMap(bus -> bus.get(NativeProvider.LIBRARY).stream())
                .findFirst();
        Path library = installed.isEmpty() && named.isPresent() ? named.get() : installed.library(cancellation);
        return DriverTemplates.read(library, otherNames, current, cancellation);
    }

    /** Cancels an interface's jobs, returns its instruments to local, and releases its adapter. */
    public void disconnect(InterfaceName name) {
        synchronized (lockFor(name)) {
            Bus bus = buses.remove(name);
            if (bus != null) {
                bus.close();
            }
        }
    }

    /** Notes that an instrument is in remote, so that disconnecting its interface returns it to local. */
    public void noteRemote(Resource instrument) {
        Optional.ofNullable(buses.get(instrument.bus())).ifPresent(bus -> bus.noteRemote(instrument.address()));
    }

    /**
     * Registers an action for {@link #close} to run while the interfaces can still be used. Closing the result removes
     * it.
     */
    public Cancellation.Registration beforeClosing(Runnable action) {
        closingActions.add(action);
        return () -> closingActions.remove(action);
    }

    /** Disconnects every interface, in parallel. Any thread may call it, any number of times. */
    @Override
    public void close() {
        closingActions.forEach(Runnable::run);
        List<InterfaceName> names = List.copyOf(busLocks.keySet());
        Threads.runAll(
                "gpib-disconnect",
                names.stream().<Runnable>map(name -> () -> disconnect(name)).toList());
    }

    private Object lockFor(InterfaceName name) {
        return busLocks.computeIfAbsent(name, unused -> new Object());
    }

    private Backend open(InterfaceConfig config) {
        return InterfaceProvider.of(config).open(config, context);
    }
}
