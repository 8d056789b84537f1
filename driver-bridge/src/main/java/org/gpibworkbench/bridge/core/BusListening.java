package org.gpibworkbench.bridge.core;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.Caller;
import org.gpibworkbench.bridge.backend.InterfaceProvider;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.backend.listen.BoardSnapshot;
import org.gpibworkbench.bridge.backend.listen.ListenMode;
import org.gpibworkbench.bridge.backend.listen.ListeningBoard;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.lock.JobOptions;
import org.gpibworkbench.bridge.core.lock.JobOptions.Kind;
import org.gpibworkbench.bridge.core.trace.RepeatFilter;
import org.gpibworkbench.bridge.core.trace.Tracer;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.support.Durations;
import org.gpibworkbench.bridge.util.time.Deadline;

/** Makes a bus's board a listener for the length of one job, and then puts the board and the bus back as they were. */
public final class BusListening {
    /** How long to wait for other jobs before giving up. */
    private static final Duration QUEUE_TIMEOUT = Duration.ofSeconds(10);

    private final Bus bus;
    private final InterfaceConfig config;
    private final RemoteInstruments inRemote;
    private final ListeningRecord record;
    private final Tracer tracer;

    BusListening(Bus bus, InterfaceConfig config, RemoteInstruments inRemote, ListeningRecord record, Tracer tracer) {
        this.bus = bus;
        this.config = config;
        this.inRemote = inRemote;
        this.record = record;
        this.tracer = tracer;
    }

    /**
     * Runs a job that reads from the listening board. Other jobs on the bus fail meanwhile, and say why.
     *
     * @param warnings is told if the board could not be restored
     */
    public <T> T run(ListenMode mode, Function<ListeningBoard, T> job, Consumer<Problem> warnings, Cancellation stop)
            throws GpibException {
        InterfaceName name = config.name();
        Optional<Problem> refusal = InterfaceProvider.of(config).listenMethod().refusal(name, mode);
        if (refusal.isPresent()) {
            throw GpibException.failure(refusal.get());
        }
        List<Result> unrestored = new ArrayList<>();
        var own = new Cancellation();
        // With a queue deadline, the window leaves repeated calls out of Spy if it is the window's board.
        var options = new JobOptions(
                Kind.BOARD,
                Caller.current().process(),
                bus.timeout(),
                Optional.of(new Deadline(QUEUE_TIMEOUT, own)),
                own);
        try (Cancellation.Registration unused = stop.onCancel(own::cancel)) {
            return bus.jobs()
                    .run(options, board -> listen(board, mode, job, unrestored::add))
                    .orElseThrow(() -> GpibException.failure(new Problem(
                            name + " is busy, so it cannot wait for a plot.",
                            "Something else has been using it for " + Durations.label(QUEUE_TIMEOUT) + ".",
                            "Stop the other work on this bus, such as another wait for a plot, and try again.",
                            ErrorCode.ELCK)));
        } finally {
            if (!unrestored.isEmpty() && !recoversOnNewConnection()) {
                warnings.accept(new Problem(
                        name + " could not be put back as it was.",
                        Problems.of("", unrestored.get(0)).why(),
                        record.exists()
                                ? "It will be put back when it is next used."
                                : "Check the interface's settings before you use it again.",
                        unrestored.get(0).error()));
            }
        }
    }

    private <T> T listen(Board board, ListenMode mode, Function<ListeningBoard, T> job, Consumer<Result> unrestored)
            throws GpibException {
        Board uncancellable = board.uncancellable();
        BoardSnapshot before = BoardSnapshot.of(uncancellable);
        record.begin(before, board.cancellation());
        try {
            inRemote.enableFrontPanels(uncancellable);
            ListeningBoard listening = ListeningBoard.enter(board, mode, InterfaceProvider.of(config));
            return tracer.withoutRepeats(new RepeatFilter(), () -> job.apply(listening));
        } finally {
            Optional<Result> failure = record.end(before, board);
            failure.ifPresentOrElse(unrestored, () -> inRemote.renewLockout(uncancellable));
        }
    }

    /** Runs an empty job, which connects again if the adapter or the window has gone, and then restores the board. */
    private boolean recoversOnNewConnection() {
        try {
            return record.exists() && bus.job(new Cancellation(), board -> !record.exists());
        } catch (GpibException unreachable) {
            return false;
        }
    }
}
