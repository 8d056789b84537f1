package org.gpibworkbench.app.explorer;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.gpibworkbench.app.ui.Jobs;
import org.gpibworkbench.bridge.backend.InterfaceProvider;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.core.InterfaceAvailability;
import org.gpibworkbench.bridge.core.LiveSettings;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;
import org.jspecify.annotations.Nullable;

/** Connects, checks and disconnects one interface, and keeps its {@link InterfaceStatus} up to date. */
public final class InterfaceConnection {
    private final InterfaceName name;
    private final Workbench workbench;
    private final Jobs jobs;
    private final ObjectProperty<@Nullable Problem> problem;
    private final InterfaceStatus status;
    private final ObjectProperty<InterfaceConfig> config;

    /** A copy of the {@code config} property's value that background threads can read. */
    private volatile InterfaceConfig latest;

    /**
     * Counts the changes of status that have been started. Jobs finish in any order, and new settings or a disconnect
     * make a running check fail, so only the newest job may run and report.
     */
    private final AtomicInteger generation = new AtomicInteger();

    private @Nullable Consumer<LiveSettings> liveSettingsListener;
    private boolean isDisposed;

    /** Creates the connection, without opening it. Failures are reported in {@code problem}. */
    InterfaceConnection(
            InterfaceConfig config, Workbench workbench, Jobs jobs, ObjectProperty<@Nullable Problem> problem) {
        this.name = config.name();
        this.workbench = workbench;
        this.jobs = jobs;
        this.problem = problem;
        this.latest = config;
        this.config = new SimpleObjectProperty<>(config);
        this.status = new InterfaceStatus(InterfaceProvider.of(config));
    }

    /** Opens the interface, applies any changed settings and checks its availability. This causes no bus traffic. */
    public void connect() {
        if (isDisposed || status.waitingForPlotProperty().get()) {
            return;
        }
        int started = generation.incrementAndGet();
        Consumer<LiveSettings> listener = liveSettingsListener;
        Jobs.Task check = job -> {
            if (started != generation.get()) {
                return;
            }
            Bus bus = bus();
            InterfaceAvailability found = bus.availability(job.cancellation());
            if (bus.isClosed()) {
                // The bus was replaced or disconnected during the check, so the result says nothing about the
                // interface.
                job.publish(() -> ifNewest(started, this::check));
                return;
            }
            job.publish(() -> ifNewest(started, () -> onChecked(found, bus.refusal())));
            if (listener != null && found.problem().isEmpty()) {
                LiveSettings live = bus.liveSettings(job.cancellation());
                job.publish(() -> ifNewest(started, () -> listener.accept(live)));
            }
        };
        jobs.start("Checking " + name, check, () -> {}, cause -> ifNewest(started, () -> problem.set(cause)));
    }

    /** Closes the connection to the adapter, so that another program can use it. */
    public void disconnect() {
        int started = generation.incrementAndGet();
        jobs.start(
                "Disconnecting " + name,
                job -> workbench.disconnect(name),
                () -> ifNewest(started, status::clear),
                problem::set);
    }

    /**
     * Finds out whether the adapter's connection is open, without opening it. Live readings, the Bus tab and other
     * programs open it without telling this class, and the adapter can drop it.
     */
    public void refresh() {
        if (connectsOnRequest() && !isDisposed) {
            int started = generation.get();
            jobs.runQuietly(this::isOpen, open -> ifNewest(started, () -> onRefreshed(open)));
        }
    }

    /** Calls {@link #connect}, unless that would open a connection that the user has not asked for. */
    void check() {
        if (status.mayBeChecked()) {
            connect();
        }
    }

    /** Updates the status after an exchange, which has connected the interface as a side effect. */
    void used() {
        if (connectsOnRequest() && !status.isConnected().getValue()) {
            connect();
        }
    }

    /** Shows a failure and updates the status, without retrying an adapter that has just failed to connect. */
    void failed(Problem cause) {
        problem.set(cause);
        boolean adapterFailed = cause.code()
                .filter(code -> code != ErrorCode.EABO && code != ErrorCode.ECAP)
                .isPresent();
        if (connectsOnRequest()
                && adapterFailed
                && !status.waitingForPlotProperty().get()) {
            generation.incrementAndGet();
            status.set(new InterfaceAvailability("", OptionalInt.empty(), Optional.of(cause)), Optional.empty());
        } else {
            check();
        }
    }

    /**
     * Notes that Wait for a Plot has begun or ended. The interface is not checked meanwhile, because a check would find
     * the bus busy and report that the interface is not available.
     */
    void setWaitingForPlot(boolean waiting) {
        status.waitingForPlotProperty().set(waiting);
        if (!connectsOnRequest()) {
            check();
        } else if (waiting) {
            status.noteOpen();
        } else {
            refresh();
        }
    }

    /** Uses newly saved settings. An adapter whose address has changed is disconnected until the user asks for it. */
    void follow(InterfaceConfig saved) {
        InterfaceConfig before = latest;
        if (saved.equals(before)) {
            return;
        }
        latest = saved;
        config.set(saved);
        if (connectsOnRequest() && !saved.connection().equals(before.connection())) {
            problem.set(null);
            disconnect();
        } else {
            check();
        }
    }

    /** Drops any pending or later check, which would otherwise take the bus from an interface that now has the same name. */
    void dispose() {
        isDisposed = true;
        generation.incrementAndGet();
    }

    /** Makes every later check read the driver's current settings too, and pass them to the listener. */
    void setOnLiveSettings(Consumer<LiveSettings> listener) {
        liveSettingsListener = listener;
    }

    /**
     * Returns the interface's bus. It may block, so call it only in the background. It is synchronized because a job
     * that had read the old settings would otherwise replace the bus that a newer job has just opened.
     */
    synchronized Bus bus() {
        return workbench.bus(latest);
    }

    /** Returns the interface's current configuration. Any thread may call this. */
    InterfaceConfig config() {
        return latest;
    }

    ReadOnlyObjectProperty<InterfaceConfig> configProperty() {
        return config;
    }

    InterfaceStatus status() {
        return status;
    }

    private boolean isOpen() {
        try {
            return bus().isConnected(new Cancellation());
        } catch (GpibException busy) {
            return true;
        }
    }

    private void onRefreshed(boolean open) {
        if (open) {
            status.noteOpen();
            if (status.problem().isEmpty()) {
                used();
            }
        } else {
            status.noteClosed();
        }
    }

    private void onChecked(InterfaceAvailability found, Optional<Problem> refusal) {
        Optional<Problem> before = status.problem();
        status.set(found, refusal);
        if (found.problem().isPresent() || before.equals(Optional.ofNullable(problem.get()))) {
            problem.set(found.problem().orElse(null));
        }
    }

    private void ifNewest(int started, Runnable update) {
        if (started == generation.get()) {
            update.run();
        }
    }

    private boolean connectsOnRequest() {
        return InterfaceProvider.of(latest).connectsOnRequest();
    }
}
