package org.gpibworkbench.bridge.core;

import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.Threads;
import org.gpibworkbench.bridge.util.log.DiagnosticLog;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * The actions that undo what clients have left on a bus, such as open descriptors. They must not be lost behind a long
 * transfer, and nobody should have to wait for one, so they stay here until the bus is free.
 */
final class CleanupQueue {
    private final Queue<Cleanup> pending = new ConcurrentLinkedQueue<>();
    private final EmptyJob emptyJob;

    /** This has one thread while a cleanup is waiting for the bus, and otherwise none. */
    private final Executor background = new ThreadPoolExecutor(
            0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Threads.named("gpib-cleanup"));

    CleanupQueue(EmptyJob emptyJob) {
        this.emptyJob = emptyJob;
    }

    CompletionStage<?> submit(Consumer<Board> action) {
        var cleanup = new Cleanup(action, new CompletableFuture<>());
        pending.add(cleanup);
        runWithin(cleanup, Deadline.after(Duration.ZERO));
        if (!cleanup.done().isDone()) {
            background.execute(() -> runWithin(cleanup, new Deadline(Timeout.NONE, new Cancellation())));
        }
        return cleanup.done();
    }

    boolean isEmpty() {
        return pending.isEmpty();
    }

    /** Runs the pending actions, in order. The caller holds the bus. */
    void runAll(Board board) {
        for (Cleanup next = pending.poll(); next != null; next = pending.poll()) {
            try {
                next.action().accept(board.uncancellable());
            } finally {
                next.done().complete(true);
            }
        }
    }

    void dropAll() {
        pending.forEach(this::drop);
    }

    private void runWithin(Cleanup cleanup, Deadline deadline) {
        try {
            if (!cleanup.done().isDone()) {
                emptyJob.run(deadline);
            }
        } catch (GpibException e) {
            // A cancellation or an interrupt leaves the action for a later job, such as the one that closes the bus.
            // After any other failure the connection has gone, and with it whatever there was to undo.
            if (!deadline.isCancelled() && !Thread.currentThread().isInterrupted()) {
                DiagnosticLog.event("A cleanup was dropped: %s", e.problem());
                drop(cleanup);
            }
        }
    }

    private void drop(Cleanup cleanup) {
        if (pending.remove(cleanup)) {
            cleanup.done().complete(false);
        }
    }

    /**
     * Runs a job that does nothing, so that {@link #runAll} is called. It gives up if the bus is busy at the deadline.
     */
    interface EmptyJob {
        void run(Deadline deadline) throws GpibException;
    }

    private record Cleanup(Consumer<Board> action, CompletableFuture<Boolean> done) {}
}
