package org.gpibworkbench.app.bus;

import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.gpibworkbench.app.ui.Jobs;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.core.BusOperations;
import org.gpibworkbench.bridge.core.bus.BusAction;
import org.gpibworkbench.bridge.core.bus.BusState;
import org.gpibworkbench.bridge.core.bus.CommandBytes;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.jspecify.annotations.Nullable;

/** One interface's bus: its state while it is watched, and a log of what was done to it and who asked for service. */
public final class BusViewModel {
    private static final int MOST_EVENTS = 2_000;
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm:ss.SSS", Locale.ROOT);

    final BooleanProperty watching = new SimpleBooleanProperty();
    final BooleanProperty monitoring = new SimpleBooleanProperty();
    final BooleanProperty busy = new SimpleBooleanProperty();
    final StringProperty commands = new SimpleStringProperty("");
    final ObjectProperty<@Nullable BusState> state = new SimpleObjectProperty<>();
    final ObjectProperty<@Nullable Problem> problem = new SimpleObjectProperty<>();
    final ObservableList<String> log = FXCollections.observableArrayList();

    private final BooleanProperty visible = new SimpleBooleanProperty();
    private final Supplier<BusOperations> panel;
    private final Supplier<List<Address>> listed;
    private final Jobs jobs;
    private final Set<Address> leftOut = new HashSet<>();
    private volatile Optional<List<Address>> monitored = Optional.empty();
    private @Nullable BusWatch watch;

    /**
     * The bus is asked for in the background.
     *
     * @param watchAtOnce whether looking at it touches nothing that the user has not asked for
     */
    public BusViewModel(Supplier<Bus> bus, Supplier<List<Address>> listed, boolean watchAtOnce, Jobs jobs) {
        this.panel = () -> new BusOperations(bus.get());
        this.listed = listed;
        this.jobs = jobs;
        watching.set(watchAtOnce);
        Stream.of(watching, visible).forEach(value -> value.subscribe((before, now) -> review()));
        monitoring.subscribe((before, now) -> {
            noteMonitored();
            watching.set(watching.get() || now);
        });
    }

    /** It is watched only while its tab is showing. */
    public BooleanProperty visibleProperty() {
        return visible;
    }

    List<Address> listed() {
        return listed.get();
    }

    boolean isChosen(Address address) {
        return !leftOut.contains(address);
    }

    void choose(Address address, boolean chosen) {
        if (chosen) {
            leftOut.remove(address);
        } else {
            leftOut.add(address);
        }
        noteMonitored();
    }

    /** What to hear before an action, with the instruments that it involves. */
    String warning(BusAction action) {
        return action.warning()
                + (action == BusAction.TRIGGER
                        ? chosen().stream().map(String::valueOf).collect(Collectors.joining(", ", "\nChosen: ", "."))
                        : "");
    }

    void run(BusAction action) {
        List<Address> instruments = chosen();
        start(
                action.toString(),
                job -> panel.get().run(action, instruments, line -> job.publish(() -> note(line)), job.cancellation()));
    }

    /** The typed bytes, unless they are wrong or there are none. */
    Optional<CommandBytes> typedCommands() {
        try {
            return Optional.of(CommandBytes.parse(commands.get()))
                    .filter(typed -> !typed.bytes().isEmpty());
        } catch (GpibException e) {
            return Optional.empty();
        }
    }

    /** What the typed bytes mean, or what is wrong with them. */
    ObservableValue<String> decoded() {
        return commands.map(typed -> {
            try {
                return String.join("   ·   ", CommandBytes.parse(typed).meanings());
            } catch (GpibException e) {
                return e.problem().what() + " " + e.problem().remedy();
            }
        });
    }

    void send(CommandBytes bytes) {
        start(
                "Sending command bytes",
                job -> panel.get().send(bytes, line -> job.publish(() -> note(line)), job.cancellation()));
    }

    private void start(String activity, Jobs.Task task) {
        busy.set(true);
        problem.set(null);
        jobs.start(activity, task, () -> busy.set(false), cause -> {
            busy.set(false);
            note(cause.headline());
            problem.set(cause);
        });
    }

    private List<Address> chosen() {
        return listed.get().stream().filter(this::isChosen).toList();
    }

    private void noteMonitored() {
        monitored = monitoring.get() ? Optional.of(chosen()) : Optional.empty();
    }

    private void note(String event) {
        log.add(TIME.format(LocalTime.now(ZoneId.systemDefault())) + "  " + event);
        if (log.size() > MOST_EVENTS) {
            log.remove(0);
        }
    }

    private void review() {
        Optional.ofNullable(watch).ifPresent(BusWatch::stop);
        watch = null;
        state.set(null);
        if (watching.get() && visible.get()) {
            var listener = new Updates();
            var mine = new BusWatch(panel, () -> monitored, listener);
            listener.source = mine;
            watch = mine;
            problem.set(null);
            jobs.runQuietly(
                    mine::run,
                    failure -> failure.filter(any -> mine.equals(watch)).ifPresent(cause -> {
                        watching.set(false);
                        problem.set(cause);
                    }));
        }
    }

    private final class Updates implements BusWatch.Listener {
        private @Nullable BusWatch source;

        @Override
        public void state(BusState latest) {
            jobs.publish(() -> {
                if (Objects.equals(source, watch)) {
                    state.set(latest);
                    noteMonitored();
                }
            });
        }

        @Override
        public void event(String text) {
            jobs.publish(() -> note(text));
        }
    }
}
