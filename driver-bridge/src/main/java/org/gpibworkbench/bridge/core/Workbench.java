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
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.util.HostMachine;
import org.gpibworkbench.bridge.util.Threads;

/** The way in: one configuration, this machine's drivers, and the buses opened through them. */
public final class Workbench implements AutoCloseable {
    /** The system property by which a program names itself, in a capture and to others that wait for its adapter. */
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

    /** Held while an interface's bus is made or closed. Closing a stuck one is slow, and must not hold up the others. */
    private final Map<InterfaceName, Object> busLocks = new ConcurrentHashMap<>();

    /** Reads and starts nothing. */
    public Workbench(ConfigFile file, LibraryLocator locator) {
        this.file = file;
        this.locator = locator;
        this.windowLocator = new WindowLocator(file, warnings::report);
        this.installed = new InstalledDrivers(locator);
        this.context = new ProviderContext(warnings);
        context.shared(InstalledDrivers.class, () -> installed);
    }

    public ConfigFile file() {
        return file;
    }

    /** The kinds of interface that this workbench can open, which are those that its file was given. */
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

    /** Hears of every call: those made on a {@link #driver}, and those that a bus's own operations are made of. */
    public Tracer tracer() {
        return tracer;
    }

    /** The warnings that belong to no single operation, such as bytes that an adapter dropped on closing. */
    public Warnings warnings() {
        return warnings;
    }

    /** While a window is open on the same file, every job goes through that. This finds that window. */
    public WindowLocator windowLocator() {
        return windowLocator;
    }

    /** What the file holds, and the demo bench. No driver is asked. */
    public Configuration configuration() throws GpibException {
        Configuration saved = file.load();
        return saved.find(InterfaceName.DEMO).isPresent() ? saved : saved.with(InterfaceProviders.DEMO);
    }

    /** Adds the boards that the installed driver reports, under their own numbers unless those are taken. */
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

    /** The installed libraries and those that these interfaces name. Each is loaded, in a child process. */
    public List<FoundLibrary> libraries(List<InterfaceConfig> interfaces, Cancellation cancellation)
            throws GpibException {
        return FoundLibrary.all(installed.files(), interfaces, cancellation);
    }

    /** The interface of this name: a configured one, the demo bench, or else the installed driver's board. */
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
     * Lists the configured interfaces in a failure to open a name that {@link #find} took for a board of the installed
     * driver. Any other failure is returned as it is.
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

    /** The settings of an interface, a template, or an instrument by its alias or VISA name. */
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

    /** The bus behind an interface. It connects at its first operation, and each operation runs under these settings. */
    public Bus bus(InterfaceConfig config) {
        return bus(config, () -> open(config));
    }

    /** The bus behind an interface, which gets this back end if it has to be made. */
    Bus bus(InterfaceConfig config, Supplier<Backend> backend) {
        synchronized (lockFor(config.name())) {
            Bus bus = buses.get(config.name());
            if (bus == null || !bus.adopt(config)) {
                disconnect(config.name());
                var source = new BoardSource(
                        backend.get(),
                        Optional.of(InterfaceLock.of(file, config.name())),
                        Optional.of(windowLocator),
                        warnings);
                var pending =
                        PendingReplies.sharedBy(file.realPath() + " " + config.name() + " " + config.connection());
                bus = new Bus(config, source, tracer, pending, warnings);
                buses.put(config.name(), bus);
                tracer.mark(config.name(), config.isSimulated());
            }
            return bus;
        }
    }

    /** NI-488.2 calls on every interface. Closing it closes its own descriptors, and leaves the buses open. */
    public Driver driver() {
        return driver(Caller::current);
    }

    /** As that, with each call traced under the caller that the supplier gives on the calling thread. */
    public Driver driver(Supplier<Caller> caller) {
        return driver(Caller.current(), caller, ApiFlavour.NI_488);
    }

    /** As that, for another process, whose locks then keep this one out. */
    public Driver driver(Caller owner, Supplier<Caller> caller, ApiFlavour flavour) {
        var switchboard = new Ni488Driver(this, owner, flavour);
        Driver driver =
                flavour == ApiFlavour.LINUX_GPIB ? new LinuxGpibDriver(switchboard, this::isConfigured) : switchboard;
        return tracer.watch(driver, caller, switchboard::boardOf, switchboard::openedAt);
    }

    /** Whether the configuration has this interface. An unreadable file is taken to have every interface. */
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
                warnings);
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

    /** Saves an edit, tells the open buses of it, and closes that of any interface that it takes away. */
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

    /** The templates of NI's installed driver, to import: DEV1 to DEV32, and those with the other names given. */
    public ImportSource templatesInDriver(List<String> otherNames, Cancellation cancellation) throws GpibException {
        Configuration current = configuration();
        Optional<Path> named = current.interfaces().stream()
                .flatMap(bus -> bus.get(NativeProvider.LIBRARY).stream())
                .findFirst();
        Path library = installed.isEmpty() && named.isPresent() ? named.get() : installed.library(cancellation);
        return DriverTemplates.read(library, otherNames, current, cancellation);
    }

    /** Cancels what runs on an interface, gives its front panels back, and lets go of its adapter. */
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

    /** Has {@link #close} run an action while the interfaces can still be used, unless the registration is closed. */
    public Cancellation.Registration beforeClosing(Runnable action) {
        closingActions.add(action);
        return () -> closingActions.remove(action);
    }

    /** Disconnects every interface, side by side. Any thread may call it, repeatedly. */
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
