package org.gpibworkbench.app.explorer;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.ObservableList;
import org.gpibworkbench.app.bus.BusViewModel;
import org.gpibworkbench.app.interactive.InteractiveViewModel;
import org.gpibworkbench.app.settings.ConfigurationViewModel;
import org.gpibworkbench.app.settings.SettingsViewModel;
import org.gpibworkbench.app.share.ShareViewModel;
import org.gpibworkbench.app.ui.Job;
import org.gpibworkbench.app.ui.Jobs;
import org.gpibworkbench.bridge.backend.InterfaceProvider;
import org.gpibworkbench.bridge.config.ConfigEdit;
import org.gpibworkbench.bridge.config.ConfigEdits;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InstrumentConfig;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.SettingChanges;
import org.gpibworkbench.bridge.config.SettingsForm;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.core.InterfaceAvailability;
import org.gpibworkbench.bridge.core.LiveSettings;
import org.gpibworkbench.bridge.core.bus.ScanResult;
import org.gpibworkbench.bridge.core.message.Identification;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Resource;
import org.jspecify.annotations.Nullable;

/** One interface: its state, its settings and its scan. */
public final class InterfaceViewModel implements ExplorerItem {
    private final ConfigurationViewModel configuration;
    private final Jobs jobs;
    private final BiConsumer<InterfaceViewModel, InterfaceName> onRenamed;
    private final InterfaceName name;
    private final InstrumentList instruments;
    private final InterfaceStatus status;
    private final ObjectProperty<InterfaceConfig> config;
    private final ObjectProperty<@Nullable Problem> problem = new SimpleObjectProperty<>();
    private final BooleanProperty busy = new SimpleBooleanProperty();
    private final BooleanProperty scanned = new SimpleBooleanProperty();
    private final BooleanProperty autoIdentify = new SimpleBooleanProperty();
    /** A copy of the {@code config} property's value that background threads can read. */
    private volatile InterfaceConfig latest;

    private @Nullable SettingsViewModel settings;
    private @Nullable InteractiveViewModel interactive;
    private @Nullable ShareViewModel share;

    InterfaceViewModel(
            InterfaceConfig config,
            ConfigurationViewModel configuration,
            ScanCache scanCache,
            BiConsumer<InterfaceViewModel, InterfaceName> onRenamed) {
        this.configuration = configuration;
        this.jobs = configuration.jobs();
        this.onRenamed = onRenamed;
        this.name = config.name();
        this.latest = config;
        this.config = new SimpleObjectProperty<>(config);
        this.status = new InterfaceStatus(InterfaceProvider.of(config));
        this.instruments = new InstrumentList(this, configuration, scanCache);
        autoIdentify.set(config.get(Fields.AUTO_IDENTIFY));
        instruments.recall();
    }

    public InterfaceName name() {
        return name;
    }

    /** Finds the listeners, and then identifies them if automatic identification is on for this interface. */
    public void scan() {
        if (tryBegin()) {
            jobs.start(
                    "Scanning " + name,
                    job -> bus().scan(observer(job), job.cancellation()),
                    this::onScanned,
                    this::failed);
        }
    }

    public void identifyAll() {
        identify(instruments.present());
    }

    /** Opens the interface, applies any changed settings and checks its availability. This causes no bus traffic. */
    public void connect() {
        boolean readBack = settings != null;
        Jobs.Task check = job -> {
            Bus bus = bus();
            InterfaceAvailability found = bus.availability(job.cancellation());
            job.publish(() -> onChecked(found, bus.refusal()));
            if (readBack && found.problem().isEmpty()) {
                LiveSettings live = bus.liveSettings(job.cancellation());
                job.publish(() -> settings().follow(live));
            }
        };
        jobs.start("Checking " + name, check, () -> {}, problem::set);
    }

    /** Closes the connection to the adapter, so that another program can use it. */
    public void disconnect() {
        jobs.start(
                "Disconnecting " + name,
                job -> configuration.workbench().disconnect(name),
                () -> status.set(null, Optional.empty()),
                problem::set);
    }

    /** Calls {@link #connect}, unless that would open a connection that the user has not asked for. */
    void check() {
        if (status.mayBeChecked()) {
            connect();
        }
    }

    /** Updates the status after an exchange, which has connected the interface as a side effect. */
    void used() {
        if (InterfaceProvider.of(latest).connectsOnRequest()
                && !status.isConnected().getValue()) {
            connect();
        }
    }

    void follow(InterfaceConfig saved) {
        InterfaceConfig before = latest;
        latest = saved;
        config.set(saved);
        autoIdentify.set(saved.get(Fields.AUTO_IDENTIFY));
        instruments.follow(configuration.get());
        if (saved.equals(before)) {
            return;
        }
        if (settings != null) {
            settings.follow(SettingsForm.of(saved));
        }
        if (InterfaceProvider.of(saved).connectsOnRequest()
                && !saved.connection().equals(before.connection())) {
            problem.set(null);
            disconnect();
        } else {
            check();
        }
    }

    /** Ends the interface's sessions and discards its unsaved changes, after it has been removed or renamed. */
    void dispose() {
        endInteractive();
        Optional.ofNullable(share).ifPresent(ShareViewModel::end);
        Optional.ofNullable(settings).ifPresent(configuration.unsaved()::abandon);
        instruments.listed().forEach(instrument -> configuration.unsaved().abandon(instrument.settings()));
    }

    void transferScanResults(InterfaceViewModel successor) {
        instruments.transferScanResults(successor.instruments);
    }

    /** Identifies instruments. Each is a separate job on the bus, so the user's queries can run in between. */
    void identify(List<InstrumentViewModel> targets) {
        if (targets.isEmpty() || !tryBegin()) {
            return;
        }
        List<InstrumentConfig> configs =
                targets.stream().map(InstrumentViewModel::config).toList();
        Jobs.Task identifyEach = job -> {
            for (int i = 0; i < targets.size(); i++) {
                job.setProgress((double) i / targets.size());
                InstrumentViewModel target = targets.get(i);
                Identification answer = bus().identify(configs.get(i), job.cancellation());
                job.publish(() -> {
                    target.identificationProperty().set(answer);
                    if (!answer.reply().isEmpty()) {
                        target.presenceProperty().set(InstrumentViewModel.Presence.SEEN);
                    }
                });
            }
        };
        jobs.start(
                "Identifying instruments on " + name,
                identifyEach,
                () -> {
                    instruments.remember();
                    finished();
                    used();
                },
                this::failed);
    }

    /**
     * Adds the instrument at a typed address, such as {@code 22} or {@code 9:1}, to the list and to the configuration.
     * This causes no bus traffic.
     */
    Optional<InstrumentViewModel> add(String typed) {
        try {
            if (!typed.strip().matches("-?\\d{1,9}(:{1,2}-?\\d{1,9})?")) {
                throw GpibException.badInput(
                        "\"" + typed + "\" is not an address.",
                        "Type a primary address from 0 to 30, such as 22, or a primary and a secondary address, such as 9:1.");
            }
            InstrumentViewModel added =
                    instruments.list(Resource.parse(name + "::" + typed.strip().replaceFirst(":+", "::"))
                            .address());
            problem.set(null);
            ConfigEdit keep = ConfigEdits.add(added.config());
            if (!configuration.isReadOnly().get()) {
                configuration.save(
                        "Saving " + added.resource(),
                        job -> configuration.workbench().update(keep),
                        saved -> {},
                        problem::set);
            }
            return Optional.of(added);
        } catch (GpibException e) {
            problem.set(e.problem());
            return Optional.empty();
        }
    }

    void unlist(InstrumentViewModel instrument) {
        instruments.unlist(instrument);
    }

    void saveAutoIdentify(boolean automatic) {
        autoIdentify.set(automatic);
        ConfigEdit edit = ConfigEdits.change(latest, SettingChanges.NONE.set(Fields.AUTO_IDENTIFY, automatic));
        configuration.save(
                "Saving the setting", job -> configuration.workbench().update(edit), saved -> {}, cause -> {
                    autoIdentify.set(!automatic);
                    problem.set(cause);
                });
    }

    BusViewModel newBusPanel() {
        return new BusViewModel(
                this::bus,
                () -> instruments.present().stream()
                        .map(instrument -> instrument.resource().address())
                        .toList(),
                status.mayBeChecked(),
                jobs);
    }

    SettingsViewModel settings() {
        if (settings == null) {
            settings = new SettingsViewModel(SettingsForm.of(latest), configuration, changes -> {
                if (changes.values().has(Fields.INTERFACE_NAME)) {
                    onRenamed.accept(this, changes.values().get(Fields.INTERFACE_NAME));
                }
            });
        }
        return settings;
    }

    InteractiveViewModel interactive() {
        if (interactive == null) {
            interactive = new InteractiveViewModel(latest, configuration, this::used);
        }
        return interactive;
    }

    ShareViewModel share() {
        if (share == null) {
            share = new ShareViewModel(name, configuration, this::used);
        }
        return share;
    }

    /** Stops sharing the interface, and waits until no other program can reach it through this window. */
    public void endSharing() {
        Optional.ofNullable(share).ifPresent(ShareViewModel::endNow);
    }

    /** Ends the interface's Interactive Control session, if it has one. */
    public void endInteractive() {
        Optional.ofNullable(interactive).ifPresent(InteractiveViewModel::end);
    }

    private void onChecked(InterfaceAvailability found, Optional<Problem> refusal) {
        Optional<Problem> before = status.problem();
        status.set(found, refusal);
        if (found.problem().isPresent() || before.equals(Optional.ofNullable(problem.get()))) {
            problem.set(found.problem().orElse(null));
        }
    }

    private boolean tryBegin() {
        if (busy.get()) {
            return false;
        }
        busy.set(true);
        problem.set(null);
        return true;
    }

    private ScanResult.Observer observer(Job job) {
        return new ScanResult.Observer() {
            @Override
            public void found(Address listener) {
                job.publish(() -> {
                    InstrumentViewModel instrument = instruments.list(listener);
                    instrument.presenceProperty().set(InstrumentViewModel.Presence.SEEN);
                    // Another instrument may have taken the address since it was last identified.
                    instrument.identificationProperty().set(null);
                });
            }

            @Override
            public void progress(double fraction) {
                job.setProgress(fraction);
            }
        };
    }

    private void onScanned(ScanResult scan) {
        instruments.keepOnly(scan.listeners());
        scanned.set(true);
        finished();
        connect();
        if (autoIdentify.get() && scan.outcome() != ScanResult.Outcome.CROWDED) {
            identifyAll();
        }
        scan.advice().ifPresent(advice -> {
            problem.set(advice);
            jobs.statusMessageProperty().set(advice.headline());
        });
    }

    private void finished() {
        busy.set(false);
        int count = instruments.present().size();
        jobs.statusMessageProperty().set(count + (count == 1 ? " instrument on " : " instruments on ") + name);
    }

    /** Shows a failure and updates the status, without retrying an adapter that has just failed to connect. */
    private void failed(Problem cause) {
        busy.set(false);
        problem.set(cause);
        if (InterfaceProvider.of(latest).connectsOnRequest()
                && cause.code()
                        .filter(code -> code != ErrorCode.EABO && code != ErrorCode.ECAP)
                        .isPresent()) {
            status.set(new InterfaceAvailability("", OptionalInt.empty(), Optional.of(cause)), Optional.empty());
        } else {
            check();
        }
    }

    /** Returns the interface's current configuration. Any thread may call this. */
    InterfaceConfig config() {
        return latest;
    }

    private Bus bus() {
        return configuration.workbench().bus(latest);
    }

    boolean isFor(InterfaceConfig other) {
        return name.equals(other.name()) && latest.type().equals(other.type());
    }

    public ReadOnlyObjectProperty<InterfaceConfig> configProperty() {
        return config;
    }

    public InterfaceStatus status() {
        return status;
    }

    public ObservableList<InstrumentViewModel> instruments() {
        return instruments.listed();
    }

    public ReadOnlyBooleanProperty busyProperty() {
        return busy;
    }

    ReadOnlyBooleanProperty scannedProperty() {
        return scanned;
    }

    BooleanProperty autoIdentifyProperty() {
        return autoIdentify;
    }

    BooleanBinding isReadOnly() {
        return configuration.isReadOnly();
    }

    ReadOnlyObjectProperty<@Nullable Problem> problemProperty() {
        return problem;
    }

    @Override
    public ObservableValue<String> title() {
        return new SimpleStringProperty(name.toString());
    }

    @Override
    public ObservableValue<String> detail() {
        return needsAttention()
                .flatMap(unavailable -> config.map(saved -> {
                    if (unavailable) {
                        return "Not available";
                    }
                    return InterfaceProvider.of(saved).summary(saved.settings());
                }));
    }

    @Override
    public ObservableValue<Boolean> needsAttention() {
        return status.isUnavailable();
    }

    @Override
    public boolean isSimulated() {
        return latest.isSimulated();
    }

    @Override
    public Optional<InterfaceViewModel> owner() {
        return Optional.of(this);
    }
}
