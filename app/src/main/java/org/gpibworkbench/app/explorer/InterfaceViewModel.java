package org.gpibworkbench.app.explorer;

import java.util.Optional;
import java.util.function.BiConsumer;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.ObservableList;
import org.gpibworkbench.app.bus.BusViewModel;
import org.gpibworkbench.app.interactive.InteractiveViewModel;
import org.gpibworkbench.app.screen.PlotWaitViewModel;
import org.gpibworkbench.app.screen.ReceivedPicturesViewModel;
import org.gpibworkbench.app.settings.ConfigurationViewModel;
import org.gpibworkbench.app.settings.SettingsViewModel;
import org.gpibworkbench.app.share.ShareViewModel;
import org.gpibworkbench.app.ui.Jobs;
import org.gpibworkbench.bridge.backend.InterfaceProvider;
import org.gpibworkbench.bridge.config.ConfigEdits;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.SettingsForm;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Resource;
import org.jspecify.annotations.Nullable;

/** One interface in the explorer. It holds the interface's connection, its instruments and its tools. */
public final class InterfaceViewModel implements ExplorerItem {
    private final InterfaceName name;
    private final ConfigurationViewModel configuration;
    private final ToolFactory tools;
    private final BiConsumer<InterfaceViewModel, InterfaceName> onRenamed;
    private final ObjectProperty<@Nullable Problem> problem = new SimpleObjectProperty<>();
    private final InterfaceConnection connection;
    private final InstrumentList instruments;
    private final ScanViewModel scanner;

    private @Nullable SettingsViewModel settings;
    private @Nullable InteractiveViewModel interactive;
    private @Nullable ShareViewModel share;
    private @Nullable PlotWaitViewModel plotWait;

    InterfaceViewModel(
            InterfaceConfig config,
            Workbench workbench,
            Jobs jobs,
            ConfigurationViewModel configuration,
            ScanCache scanCache,
            ToolFactory tools,
            BiConsumer<InterfaceViewModel, InterfaceName> onRenamed) {
        this.name = config.name();
        this.configuration = configuration;
        this.tools = tools;
        this.onRenamed = onRenamed;
        this.connection = new InterfaceConnection(config, workbench, jobs, problem);
        this.instruments = new InstrumentList(
                connection::config,
                configuration::get,
                scanCache,
                resource -> new InstrumentViewModel(this, resource, configuration, tools));
        this.scanner = new ScanViewModel(connection, instruments, configuration, jobs, problem);
        instruments.recall();
    }

    void follow(InterfaceConfig saved) {
        InterfaceConfig before = connection.config();
        if (settings != null && !saved.equals(before)) {
            settings.follow(SettingsForm.of(saved));
        }
        boolean reconnected = !saved.connection().equals(before.connection());
        if (reconnected) {
            scanner.onConnectionChanged();
            stopCaptures();
        }
        connection.follow(saved);
        if (reconnected) {
            instruments.onConnectionChanged(before);
        }
        instruments.follow();
    }

    /**
     * Adds the instrument at a typed address, such as {@code 22} or {@code 9:1}, to the list and to the configuration.
     * This causes no bus traffic.
     */
    Optional<InstrumentViewModel> add(String typed) {
        try {
            InstrumentViewModel added = instruments.list(parseAddress(typed));
            problem.set(null);
            if (!configuration.isReadOnly().get()) {
                configuration.update("Saving " + added.resource(), ConfigEdits.add(added.config()), problem::set);
            }
            return Optional.of(added);
        } catch (GpibException e) {
            problem.set(e.problem());
            return Optional.empty();
        }
    }

    private Address parseAddress(String typed) throws GpibException {
        if (!typed.strip().matches("-?\\d{1,9}(:{1,2}-?\\d{1,9})?")) {
            throw GpibException.badInput(
                    "\"" + typed + "\" is not an address.",
                    "Type a primary address from 0 to 30, such as 22, or a primary and a secondary address, such as 9:1.");
        }
        return Resource.parse(name + "::" + typed.strip().replaceFirst(":+", "::"))
                .address();
    }

    /** Ends the interface's sessions and discards its unsaved changes, after it has been removed or renamed. */
    void dispose() {
        connection.dispose();
        endInteractive();
        stopCaptures();
        Optional.ofNullable(share).ifPresent(ShareViewModel::end);
        Optional.ofNullable(settings).ifPresent(SettingsViewModel::abandon);
        instruments.listed().forEach(InstrumentViewModel::abandonChanges);
    }

    /** Stops sharing the interface, and waits until no other program can reach it through this window. */
    public void endSharing() {
        Optional.ofNullable(share).ifPresent(ShareViewModel::endNow);
    }

    /** Ends the interface's Interactive Control session, if it has one. */
    public void endInteractive() {
        Optional.ofNullable(interactive).ifPresent(InteractiveViewModel::end);
    }

    /** Stops Wait for a Plot, and Capture Screen on each instrument. */
    public void stopCaptures() {
        Optional.ofNullable(plotWait).map(PlotWaitViewModel::pictures).ifPresent(ReceivedPicturesViewModel::stop);
        instruments.listed().forEach(InstrumentViewModel::stopCapture);
    }

    BusViewModel newBusPanel() {
        return tools.busPanel(connection, instruments.presentAddresses());
    }

    SettingsViewModel settings() {
        if (settings == null) {
            settings = tools.settings(SettingsForm.of(connection.config()), changes -> {
                if (changes.values().has(Fields.INTERFACE_NAME)) {
                    onRenamed.accept(this, changes.values().get(Fields.INTERFACE_NAME));
                }
            });
            connection.setOnLiveSettings(settings::follow);
        }
        return settings;
    }

    InteractiveViewModel interactive() {
        if (interactive == null) {
            interactive = tools.interactive(connection);
        }
        return interactive;
    }

    ShareViewModel share() {
        if (share == null) {
            share = tools.share(connection);
        }
        return share;
    }

    PlotWaitViewModel plotWait() {
        if (plotWait == null) {
            plotWait = tools.plotWait(connection, instruments.presentAddresses());
            plotWait.pictures().runningProperty().subscribe((before, now) -> connection.setWaitingForPlot(now));
        }
        return plotWait;
    }

    boolean isFor(InterfaceConfig other) {
        return name.equals(other.name()) && connection.config().type().equals(other.type());
    }

    public InterfaceName name() {
        return name;
    }

    public InterfaceConnection connection() {
        return connection;
    }

    public ScanViewModel scanner() {
        return scanner;
    }

    public ReadOnlyObjectProperty<InterfaceConfig> configProperty() {
        return connection.configProperty();
    }

    public InterfaceStatus status() {
        return connection.status();
    }

    public ObservableList<InstrumentViewModel> instruments() {
        return instruments.listed();
    }

    InstrumentList instrumentList() {
        return instruments;
    }

    BooleanBinding isReadOnly() {
        return configuration.isReadOnly();
    }

    /** The latest failure of a check, a scan or a change to the list of instruments. */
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
                .flatMap(unavailable -> configProperty().map(saved -> {
                    if (unavailable) {
                        return "Not available";
                    }
                    return InterfaceProvider.of(saved).summary(saved.settings());
                }));
    }

    @Override
    public ObservableValue<String> note() {
        return status().waitingForPlotProperty()
                .flatMap(waiting -> waiting ? new SimpleStringProperty("Waiting for a plot") : detail());
    }

    @Override
    public ObservableValue<Boolean> needsAttention() {
        return status().isUnavailable();
    }

    @Override
    public boolean isSimulated() {
        return connection.config().isSimulated();
    }

    @Override
    public Optional<InterfaceViewModel> owner() {
        return Optional.of(this);
    }
}
