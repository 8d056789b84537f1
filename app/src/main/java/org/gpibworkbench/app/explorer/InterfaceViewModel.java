package org.gpibworkbench.app.explorer;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.gpibworkbench.app.communicator.CommunicatorViewModel;
import org.gpibworkbench.app.ui.Job;
import org.gpibworkbench.app.ui.Jobs;
import org.gpibworkbench.bridge.bench.Availability;
import org.gpibworkbench.bridge.bench.Bus;
import org.gpibworkbench.bridge.bench.Identification;
import org.gpibworkbench.bridge.bench.Scan;
import org.gpibworkbench.bridge.bench.Workbench;
import org.gpibworkbench.bridge.config.Connection;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Resource;
import org.jspecify.annotations.Nullable;

/** One interface: its state, its scan, and the instruments found on it. */
public final class InterfaceViewModel implements ExplorerItem {
    private final InterfaceConfig config;
    private final Workbench workbench;
    private final Jobs jobs;

    /** Every instrument ever listed, so that one which a scan misses has its transcript back when it returns. */
    private final Map<Address, InstrumentViewModel> known = new HashMap<>();

    private final ObservableList<InstrumentViewModel> instruments = FXCollections.observableArrayList();
    private final ObjectProperty<@Nullable Availability> availability = new SimpleObjectProperty<>();
    private final ObjectProperty<@Nullable Problem> problem = new SimpleObjectProperty<>();
    private final BooleanProperty busy = new SimpleBooleanProperty();
    private final BooleanProperty scanned = new SimpleBooleanProperty();
    private final BooleanProperty autoIdentify = new SimpleBooleanProperty();

    InterfaceViewModel(InterfaceConfig config, Workbench workbench, Jobs jobs) {
        this.config = config;
        this.workbench = workbench;
        this.jobs = jobs;
        autoIdentify.set(config.autoIdentify());
    }

    public InterfaceName name() {
        return config.name();
    }

    /** Finds the listeners, and goes on to identify them if that is automatic here. */
    public void scan() {
        if (begin()) {
            jobs.start(
                    "Scanning " + name(),
                    job -> bus().scan(observer(job), job.cancellation()),
                    this::scanned,
                    this::failed);
        }
    }

    public void identifyAll() {
        identify(List.copyOf(instruments));
    }

    /** Each instrument is a job of its own on the bus, so the user's queries get their turn in between. */
    void identify(List<InstrumentViewModel> targets) {
        if (targets.isEmpty() || !begin()) {
            return;
        }
        Jobs.Task askEach = job -> {
            for (int i = 0; i < targets.size(); i++) {
                job.setProgress((double) i / targets.size());
                InstrumentViewModel target = targets.get(i);
                Identification answer = bus().identify(target.resource().address(), job.cancellation());
                job.publish(() -> target.identificationProperty().set(answer));
            }
        };
        jobs.start("Identifying instruments on " + name(), askEach, this::finished, this::failed);
    }

    /** Lists the instrument at a typed address, such as {@code 22} or {@code 9:1}, with no bus traffic. */
    Optional<InstrumentViewModel> open(String typed) {
        try {
            if (!typed.strip().matches("-?\\d{1,9}(:{1,2}-?\\d{1,9})?")) {
                throw GpibException.badInput(
                        "\"" + typed + "\" is not an address.",
                        "Type a primary address from 0 to 30, such as 22, or 9:1 for a secondary too.");
            }
            Address address = Resource.parse(name() + "::" + typed.strip().replaceFirst(":+", "::"))
                    .address();
            problem.set(null);
            return Optional.of(list(address));
        } catch (GpibException e) {
            problem.set(e.problem());
            return Optional.empty();
        }
    }

    void saveAutoIdentify(boolean automatic) {
        autoIdentify.set(automatic);
        jobs.start("Saving the setting", job -> workbench.setAutoIdentify(config, automatic), () -> {}, cause -> {
            autoIdentify.set(!automatic);
            problem.set(cause);
        });
    }

    /** Asks the driver about the board, with no bus traffic. */
    void check() {
        jobs.start("Checking " + name(), job -> bus().availability(job.cancellation()), this::checked, problem::set);
    }

    private void checked(Availability latest) {
        Optional<Problem> before = Optional.ofNullable(availability.get()).flatMap(Availability::problem);
        availability.set(latest);
        if (latest.problem().isPresent() || before.equals(Optional.ofNullable(problem.get()))) {
            problem.set(latest.problem().orElse(null));
        }
    }

    private boolean begin() {
        if (busy.get()) {
            return false;
        }
        busy.set(true);
        problem.set(null);
        return true;
    }

    private Scan.Observer observer(Job job) {
        return new Scan.Observer() {
            @Override
            public void found(Address listener) {
                // Another instrument may have taken the address since it was last identified.
                job.publish(() -> list(listener).identificationProperty().set(null));
            }

            @Override
            public void progress(double fraction) {
                job.setProgress(fraction);
            }
        };
    }

    private InstrumentViewModel list(Address address) {
        InstrumentViewModel instrument = known.computeIfAbsent(address, key -> {
            var resource = new Resource(name(), key);
            return new InstrumentViewModel(this, resource, new CommunicatorViewModel(resource, this::bus, jobs));
        });
        if (!instruments.contains(instrument)) {
            long before = instruments.stream()
                    .filter(other -> other.resource().address().compareTo(address) < 0)
                    .count();
            instruments.add((int) before, instrument);
        }
        return instrument;
    }

    private void scanned(Scan scan) {
        instruments.removeIf(
                instrument -> !scan.listeners().contains(instrument.resource().address()));
        scanned.set(true);
        finished();
        check();
        if (scan.advice().isPresent()) {
            problem.set(scan.advice().get());
            jobs.newsProperty().set(scan.advice().get().headline());
        } else if (autoIdentify.get()) {
            identifyAll();
        }
    }

    private void finished() {
        busy.set(false);
        jobs.newsProperty()
                .set(instruments.size() + (instruments.size() == 1 ? " instrument on " : " instruments on ") + name());
    }

    private void failed(Problem cause) {
        busy.set(false);
        problem.set(cause);
        check();
    }

    private Bus bus() {
        return workbench.bus(config);
    }

    boolean isFor(InterfaceConfig other) {
        return config.name().equals(other.name()) && config.connection().equals(other.connection());
    }

    public ObservableList<InstrumentViewModel> instruments() {
        return instruments;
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

    ReadOnlyObjectProperty<@Nullable Problem> problemProperty() {
        return problem;
    }

    /** Its state in a line. */
    ObservableValue<String> state() {
        return availability
                .map(latest -> latest.address().isPresent()
                        ? "Ready at address " + latest.address().getAsInt() + ", through " + latest.driver()
                        : "Not available")
                .orElse("Not checked yet");
    }

    @Override
    public ObservableValue<String> title() {
        return new SimpleStringProperty(name().toString());
    }

    @Override
    public ObservableValue<String> detail() {
        String kind = config.connection() instanceof Connection.Native board
                ? "Native driver, board " + board.board()
                : "Demo bench";
        return needsAttention().map(unavailable -> unavailable ? "Not available" : kind);
    }

    @Override
    public ObservableValue<Boolean> needsAttention() {
        return availability.map(latest -> latest.problem().isPresent()).orElse(false);
    }

    @Override
    public boolean isSimulated() {
        return config.isSimulated();
    }

    @Override
    public Optional<InterfaceViewModel> owner() {
        return Optional.of(this);
    }
}
