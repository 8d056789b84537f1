package org.gpibworkbench.app.communicator;

import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.gpibworkbench.app.settings.ConfigurationViewModel;
import org.gpibworkbench.app.ui.Jobs;
import org.gpibworkbench.bridge.bench.Bus;
import org.gpibworkbench.bridge.bench.MessageSettings;
import org.gpibworkbench.bridge.bench.Request;
import org.gpibworkbench.bridge.bench.Transfer;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Escapes;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Resource;
import org.jspecify.annotations.Nullable;

/** One instrument's conversation. */
public final class CommunicatorViewModel {
    /** The transcript forgets its oldest transfers beyond this many, or beyond this much data. */
    private static final int MOST_TRANSFERS = 5_000;

    private static final long MOST_BYTES = 64L << 20;

    private final Resource resource;
    private final Supplier<Bus> bus;
    private final Jobs jobs;
    private final Consumer<Boolean> onExchanged;
    private final MessageOptions options;
    private final CommandHistory history = new CommandHistory();

    private final StringProperty command = new SimpleStringProperty("*IDN?");
    private final StringProperty count = new SimpleStringProperty("");
    private final BooleanProperty busy = new SimpleBooleanProperty();
    private final ObjectProperty<@Nullable Problem> problem = new SimpleObjectProperty<>();
    private final ObservableList<Transfer> transcript = FXCollections.observableArrayList();
    private boolean holdsPanel;

    /**
     * The bus is asked for in the background, each time that it is needed.
     *
     * @param onExchanged hears after each exchange whether the instrument answered
     */
    public CommunicatorViewModel(
            Resource resource, Supplier<Bus> bus, ConfigurationViewModel configuration, Consumer<Boolean> onExchanged) {
        this.resource = resource;
        this.bus = bus;
        this.jobs = configuration.jobs();
        this.onExchanged = onExchanged;
        this.options = new MessageOptions(resource, configuration, problem::set);
    }

    /** Takes the instrument's newer settings. */
    public void follow(Configuration latest) {
        options.follow(latest);
    }

    void query() {
        send("Querying ", Request::query);
    }

    void write() {
        send("Writing to ", Request::write);
    }

    void read() {
        run("Reading from ", Request.read());
    }

    /** Queries if the command holds a question mark, and writes otherwise: a needless read is an error in SCPI. */
    void submit() {
        if (command.get().contains("?")) {
            query();
        } else if (!command.get().isEmpty()) {
            write();
        }
    }

    void recallOlder() {
        command.set(history.older(command.get()));
    }

    void recallNewer() {
        command.set(history.newer(command.get()));
    }

    void clear() {
        transcript.clear();
        problem.set(null);
    }

    /** Gives the front panel back, after whatever is running. The transcript stays. */
    public void release() {
        if (holdsPanel) {
            holdsPanel = false;
            jobs.start(
                    "Returning " + resource + " to local",
                    job -> bus.get().release(resource.address(), job.cancellation()),
                    () -> {},
                    problem::set);
        }
    }

    private void send(String activity, Function<Bytes, Request> kind) {
        try {
            Request request = kind.apply(Escapes.parse(command.get()));
            history.add(command.get());
            run(activity, request);
        } catch (GpibException e) {
            problem.set(e.problem());
        }
    }

    private void run(String activity, Request request) {
        if (busy.get()) {
            problem.set(new Problem(
                    "Nothing was sent.",
                    "The last operation is still running.",
                    "Wait for it, or press Esc to cancel it."));
            return;
        }
        MessageSettings settings;
        try {
            settings = options.settings(typedCount());
        } catch (GpibException e) {
            problem.set(e.problem());
            return;
        }
        busy.set(true);
        problem.set(null);
        holdsPanel = true;
        jobs.start(
                activity + resource,
                job -> bus.get()
                        .exchange(
                                resource.address(),
                                request,
                                settings,
                                transfer -> job.publish(() -> append(transfer)),
                                job.cancellation()),
                this::finished,
                this::stopped);
    }

    private OptionalInt typedCount() throws GpibException {
        String typed = count.get().strip();
        if (typed.isEmpty()) {
            return OptionalInt.empty();
        }
        if (!typed.matches("0*[1-9]\\d{0,8}")) {
            throw GpibException.badInput(
                    "\"" + typed + "\" is not a number of bytes.",
                    "Give a whole number from 1 to 999999999, or leave Read at most empty.");
        }
        return OptionalInt.of(Integer.parseInt(typed));
    }

    private void append(Transfer transfer) {
        transcript.add(transfer);
        long held = transcript.stream().mapToLong(kept -> kept.data().length()).sum();
        while (transcript.size() > MOST_TRANSFERS || (held > MOST_BYTES && transcript.size() > 2)) {
            held -= transcript.remove(0).data().length();
        }
    }

    private void finished(Transfer last) {
        String success = last.direction() == Transfer.Direction.READ ? resource + " answered" : "Sent to " + resource;
        jobs.newsProperty().set(last.problem().map(Problem::headline).orElse(success));
        stopped(last.problem().orElse(null));
        onExchanged.accept(last.direction() == Transfer.Direction.READ && last.count() > 0);
    }

    private void stopped(@Nullable Problem cause) {
        busy.set(false);
        problem.set(cause);
    }

    StringProperty commandProperty() {
        return command;
    }

    MessageOptions options() {
        return options;
    }

    StringProperty countProperty() {
        return count;
    }

    ReadOnlyBooleanProperty busyProperty() {
        return busy;
    }

    ReadOnlyObjectProperty<@Nullable Problem> problemProperty() {
        return problem;
    }

    ObservableList<Transfer> transcript() {
        return transcript;
    }
}
