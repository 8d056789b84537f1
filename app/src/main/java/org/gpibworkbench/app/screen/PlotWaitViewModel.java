package org.gpibworkbench.app.screen;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.binding.ObjectBinding;
import javafx.beans.binding.StringBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.ObservableList;
import org.gpibworkbench.app.ui.Jobs;
import org.gpibworkbench.app.ui.SideFile;
import org.gpibworkbench.bridge.backend.PlotKey;
import org.gpibworkbench.bridge.backend.listen.ListenMode;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.tool.screen.PlotListener;
import org.jspecify.annotations.Nullable;

/** Wait for a Plot on one interface. The way in which the instrument plots is kept between launches. */
public final class PlotWaitViewModel {
    private static final String TALK_ONLY = "talk-only";
    private static final String ADDRESS = "address";
    private static final String DEMO_INSTRUCTIONS =
            "On the demo bench, click Wait for a Plot and then Press PLOT. A real instrument has to be set up first. ";

    final BooleanProperty talkOnly = new SimpleBooleanProperty();
    final StringProperty address = new SimpleStringProperty();

    private final ObservableValue<InterfaceConfig> config;
    private final Supplier<Bus> bus;
    private final ObservableList<Address> instruments;
    private final Jobs jobs;
    private final SideFile file;
    private final ReceivedPicturesViewModel pictures;
    private final BooleanProperty hasPlotKey = new SimpleBooleanProperty();
    private final ObjectBinding<@Nullable Problem> obstacle;

    /**
     * Creates the view model.
     *
     * @param bus is called only in the background
     * @param instruments the addresses that are in use on the bus
     */
    public PlotWaitViewModel(
            ObservableValue<InterfaceConfig> config,
            Supplier<Bus> bus,
            ObservableList<Address> instruments,
            Jobs jobs,
            SideFile file,
            UnsavedPictures unsaved) {
        this.config = config;
        this.bus = bus;
        this.instruments = instruments;
        this.jobs = jobs;
        this.file = file;
        this.pictures = new ReceivedPicturesViewModel(
                jobs,
                unsaved,
                config.getValue().name().toString(),
                config.getValue().isSimulated());
        this.obstacle =
                Bindings.createObjectBinding(this::findObstacle, config, instruments, talkOnly, address, hasPlotKey);
        recall();
        config.subscribe(this::findPlotKey);
    }

    /** Starts to wait, unless the interface cannot work in the chosen way. */
    public void start() {
        if (obstacle.get() != null) {
            return;
        }
        ListenMode mode = mode().orElseThrow();
        file.replace(prefix(), Map.of(TALK_ONLY, String.valueOf(talkOnly.get()), ADDRESS, address.get()));
        pictures.start(
                "Waiting for a plot on " + config.getValue().name(),
                (observer, stop) -> new PlotListener(bus.get(), mode).await(observer, stop),
                result -> {});
    }

    /** Presses the PLOT key of the demo bench's spectrum analyser. */
    void pressPlotKey() {
        jobs.start(
                "Pressing the PLOT key",
                job -> bus.get().plotKey().orElseThrow().press(),
                () -> {},
                pictures::report);
    }

    private void recall() {
        Map<String, String> saved = file.strippedUnder(prefix());
        address.set(saved.getOrDefault(ADDRESS, String.valueOf(ListenMode.DEFAULT_PLOTTER_ADDRESS)));
        boolean canOnlyListen = refusal(ListenMode.TALK_ONLY).isEmpty()
                && refusal(ListenMode.plotterAt(ListenMode.DEFAULT_PLOTTER_ADDRESS))
                        .isPresent();
        talkOnly.set(canOnlyListen || Boolean.parseBoolean(saved.get(TALK_ONLY)));
    }

    private String prefix() {
        return config.getValue().name() + ".";
    }

    private void findPlotKey(InterfaceConfig asked) {
        if (asked.isSimulated()) {
            jobs.runQuietly(() -> bus.get().plotKey().isPresent(), found -> {
                if (asked.equals(config.getValue())) {
                    hasPlotKey.set(found);
                }
            });
        }
    }

    /** Returns the chosen mode, or empty if what has been typed is not an address. */
    private Optional<ListenMode> mode() {
        if (talkOnly.get()) {
            return Optional.of(ListenMode.TALK_ONLY);
        }
        return Optional.of(address.get().strip())
                .filter(typed -> typed.matches("\\d{1,2}"))
                .map(Integer::parseInt)
                .filter(Address::inRange)
                .map(ListenMode::plotterAt);
    }

    private Optional<Problem> refusal(ListenMode mode) {
        return PlotListener.refusal(config.getValue(), mode);
    }

    private @Nullable Problem findObstacle() {
        Optional<ListenMode> mode = mode();
        if (mode.isEmpty()) {
            return new Problem(
                    "\"" + address.get() + "\" is not a plotter's address.",
                    "",
                    "Type the address from 0 to 30 that the instrument is set to plot to. It is usually 5.");
        }
        return refusal(mode.get()).or(() -> addressInUse(mode.get())).orElse(null);
    }

    /** The demo bench has an instrument at the customary address, but keeps it out of a plot. */
    private Optional<Problem> addressInUse(ListenMode mode) {
        return instruments.stream()
                .filter(used -> !hasPlotKey.get() || used.primary() != PlotKey.PLOTTER_ADDRESS)
                .filter(used -> mode.plotter().equals(OptionalInt.of(used.primary())))
                .findFirst()
                .map(used -> new Problem(
                        "An instrument has address " + used.primary() + ".",
                        "It would receive the plot too, and could take it for commands.",
                        "Choose a free address here and on the instrument that plots. If the other instrument has"
                                + " gone, scan again."));
    }

    /** Tells the user what to set on the instrument. It is empty while there is an obstacle. */
    StringBinding instructions() {
        return Bindings.createStringBinding(
                () -> mode().filter(any -> obstacle.get() == null)
                        .map(chosen -> (hasPlotKey.get() ? DEMO_INSTRUCTIONS : "") + PlotListener.instructions(chosen))
                        .orElse(""),
                obstacle,
                talkOnly,
                address);
    }

    /** Whether the interface has become a listener, and no plot has begun. */
    BooleanBinding isReadyForKey() {
        return Bindings.createBooleanBinding(
                () -> mode().map(PlotListener::waitingStatus)
                        .equals(Optional.of(pictures.statusProperty().get())),
                pictures.statusProperty());
    }

    /** Why the wait cannot start as it is set up, or null if it can. */
    ObjectBinding<@Nullable Problem> obstacle() {
        return obstacle;
    }

    ReadOnlyBooleanProperty hasPlotKeyProperty() {
        return hasPlotKey;
    }

    public ReceivedPicturesViewModel pictures() {
        return pictures;
    }
}
