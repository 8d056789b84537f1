package org.gpibworkbench.bridge.core;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.Board.Job;
import org.gpibworkbench.bridge.backend.Caller;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.ipc.Lease;
import org.gpibworkbench.bridge.core.lock.JobOptions;
import org.gpibworkbench.bridge.core.lock.JobOptions.Kind;
import org.gpibworkbench.bridge.core.lock.JobQueue;
import org.gpibworkbench.bridge.core.trace.Tracer;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.log.DiagnosticLog;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * Runs the jobs of one bus, one at a time and each on its caller's thread. A job waits in the {@link JobQueue}, gets a
 * board from the {@link BoardSource}, and starts once the board has its saved settings.
 */
public final class JobRunner {
    /** The longest that a hung driver or bus can hold up closing. */
    private static final long CLOSE_TIMEOUT_SECONDS = 4;

    /** The time that a wait for a plot may need to restore the board, if it has just been stopped. */
    private static final Duration LISTENING_TIMEOUT = Duration.ofSeconds(2);

    private final InterfaceName name;
    private final Supplier<InterfaceConfig> config;
    private final BoardSource source;
    private final BoardSetup setup;
    private final BoardCache cache;
    private final Tracer tracer;
    private final ListeningRecord listening;
    private final JobQueue queue = new JobQueue();
    private final CleanupQueue cleanups = new CleanupQueue(this::runCleanupJob);
    private volatile boolean closed;

    /**
     * The last job's board, with its calls traced. It is kept so that the tracer still knows the cached descriptors.
     */
    private @Nullable Board traced;

    private int tracerSubscriptions;
    private long changeCount;
    private Optional<Consumer<Board>> beforeNextJob = Optional.empty();

    JobRunner(
            Supplier<InterfaceConfig> config,
            BoardSource source,
            BoardSetup setup,
            BoardCache cache,
            Tracer tracer,
            ListeningRecord listening) {
        this.name = config.get().name();
        this.config = config;
        this.source = source;
        this.setup = setup;
        this.cache = cache;
        this.tracer = tracer;
        this.listening = listening;
    }

    /**
     * Runs a job. Closing the bus cancels the token in the options.
     *
     * @return empty only if the bus was still busy at the options' queue deadline
     */
    public <T> Optional<T> run(JobOptions options, Job<T> job) throws GpibException {
        Optional<JobQueue.BusLock> busLock = awaitBusUnlessListening(options);
        if (busLock.isEmpty()) {
            return Optional.empty();
        }
        try (JobQueue.BusLock unused = busLock.get()) {
            if (closed) {
                throw GpibException.failure(
                        options.kind() == Kind.CLIENT ? Problems.disconnected(name) : Problems.cancelled());
            } else if (options.process() == JobOptions.CLEANUP && !source.isConnected()) {
                throw GpibException.failure(Problems.disconnected(name));
            }
            return runNow(options, job);
        }
    }

    /**
     * Undoes something that a client has left behind, whoever has locked the interface since. The action runs at once if
     * the bus is free. Otherwise this returns without waiting, and the action runs before any later job.
     *
     * @return a stage that completes when the action has run, or has been dropped because the connection has gone
     */
    public CompletionStage<?> cleanUp(Consumer<Board> action) {
        return cleanups.submit(action);
    }

    /**
     * Counts the events that may have changed the board: one for each job that is not of kind {@link Kind#INSTRUMENT},
     * and one for each change of settings or new capture. It is for use within a job.
     */
    public long changeCount() {
        return changeCount;
    }

    /** Sets an action to run once, on the next job's thread and just before that job. It is for use within a job. */
    public void beforeNextJob(Consumer<Board> action) {
        beforeNextJob = Optional.of(action);
    }

    boolean isConnected(JobOptions options) throws GpibException {
        try (JobQueue.BusLock unused = awaitBusUnlessListening(options).orElseThrow()) {
            return source.isConnected();
        }
    }

    boolean isClosed() {
        return closed;
    }

    /**
     * Cancels every job, runs a last job if one is needed and the connection is still open, and closes the connection.
     */
    void close(BooleanSupplier isNeeded, Job<?> lastJob) {
        closed = true;
        queue.cancelAll();
        var overdue = new Cancellation();
        CompletableFuture.delayedExecutor(CLOSE_TIMEOUT_SECONDS, TimeUnit.SECONDS)
                .execute(overdue::cancel);
        try (source;
                JobQueue.BusLock unused = awaitBus(new JobOptions(Kind.INSTRUMENT, Timeout.T10S, overdue))
                        .orElseThrow()) {
            if ((isNeeded.getAsBoolean() || !cleanups.isEmpty()) && source.isConnected()) {
                runNow(new JobOptions(Kind.INSTRUMENT, Timeout.T3S, overdue), lastJob);
            }
            stopTracing();
        } catch (GpibException unreachable) {
            // Each instrument's Local key is the only way left to return it to local.
            DiagnosticLog.event("%s could not be reached while closing: %s", name, unreachable.problem());
        } finally {
            cleanups.dropAll();
        }
    }

    private Optional<JobQueue.BusLock> awaitBus(JobOptions options) throws GpibException {
        var requester = new JobQueue.Requester(tracer.caller(), options.timeout());
        return options.queueDeadline().isPresent()
                ? queue.await(requester, options.queueDeadline().get())
                : Optional.of(queue.await(name, requester, options.cancellation()));
    }

    /** A wait for a plot has no timeout, so a job that finds one running gives up soon. */
    private Optional<JobQueue.BusLock> awaitBusUnlessListening(JobOptions options) throws GpibException {
        if (options.queueDeadline().isPresent() || !queue.isBusy() || !listening.exists()) {
            return awaitBus(options);
        }
        var requester = new JobQueue.Requester(tracer.caller(), options.timeout());
        Optional<JobQueue.BusLock> busLock =
                queue.await(requester, new Deadline(LISTENING_TIMEOUT, options.cancellation()));
        if (busLock.isEmpty() && listening.exists()) {
            throw GpibException.failure(new Problem(
                    name + " is waiting for a plot, so nothing was sent.",
                    "Any traffic on the bus could abort the plot.",
                    "Let the plot finish, or stop Wait for a Plot or gpibctl capture --listen.",
                    ErrorCode.ELCK));
        }
        return busLock.isPresent() ? busLock : awaitBus(options);
    }

    private <T> Optional<T> runNow(JobOptions options, Job<T> job) throws GpibException {
        InterfaceConfig current = config.get();
        return source.run(
                current, tracer.caller(), options, cache, board -> prepareAndRun(board, current, options, job));
    }

    private <T> T prepareAndRun(Board board, InterfaceConfig current, JobOptions options, Job<T> job)
            throws GpibException {
        Kind kind = options.kind();
        Board tracedBoard = trace(board);
        Board forJob = kind == Kind.CLIENT ? board : tracedBoard;
        Optional<Lease> lease = source.lease();
        if (lease.filter(Lease::cacheClosed).isPresent()) {
            cache.forgetDescriptors();
        }
        if (lease.isEmpty() && options.process() != JobOptions.CLEANUP && listening.existsForJob()) {
            listening.requireAbandoned(options.process());
            clearCache(tracedBoard);
            listening.recover(tracedBoard);
        }
        boolean needsSetup = lease.isEmpty() && !setup.isApplied(board, current);
        // A new capture must include each ibdev, or a script exported from it could not open the device the same way.
        if (needsSetup || lease.filter(Lease::changed).isPresent() || tracerSubscriptions != tracer.subscriptions()) {
            tracerSubscriptions = tracer.subscriptions();
            clearCache(tracedBoard);
        }
        if (needsSetup) {
            Result probe = forJob.call(Call.ibask(board.index(), Option.PAD));
            if (probe.failed() && !probe.failedWith(ErrorCode.ECAP)) {
                return job.unavailable(name, probe);
            } else if (!setup.apply(forJob, current) && !probe.failed()) {
                cache.noteAddress(probe.value());
            }
        }
        lease.ifPresent(leased -> setup.adoptRefusals(current, leased.refused()));
        if (kind != Kind.INSTRUMENT) {
            clearCache(tracedBoard);
        }
        cleanups.runAll(board);
        Optional<Consumer<Board>> first = beforeNextJob;
        beforeNextJob = Optional.empty();
        first.ifPresent(action -> action.accept(board));
        return job.run(forJob);
    }

    /** Clears the cache. Its descriptors belong to this process, so closing them is not traced as the client's call. */
    private void clearCache(Board board) {
        changeCount++;
        tracer.as(Caller.current(), () -> {
            cache.clear(board);
            return board;
        });
    }

    /** Returns the board with its calls traced. If the driver has restarted, what was known about it is dropped. */
    private Board trace(Board board) {
        if (traced == null || traced.opening() != board.opening()) {
            stopTracing();
            cache.discard();
            traced = board.through(tracer.watchBoard(board.driver(), board.index(), name));
        }
        return board.through(traced.driver());
    }

    private void stopTracing() {
        if (traced != null) {
            traced.driver().close();
        }
    }

    /** Every job runs the pending cleanups first, so this one has nothing else to do. */
    private void runCleanupJob(Deadline deadline) throws GpibException {
        var options = new JobOptions(
                Kind.CLIENT, JobOptions.CLEANUP, Timeout.T1S, Optional.of(deadline), deadline.cancellation());
        run(options, board -> true);
    }
}
