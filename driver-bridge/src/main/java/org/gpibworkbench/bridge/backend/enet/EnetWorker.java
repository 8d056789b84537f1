package org.gpibworkbench.bridge.backend.enet;

import java.io.IOException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.util.Threads;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * The thread that does all the talking to one box. A caller can stop waiting for a job, but neither a cancellation nor
 * an interrupt can stop the job half way, and the program's exit waits for it a little.
 */
final class EnetWorker {
    /** How long a cancelled job has to end by itself, and so to report what it did. */
    private static final Duration GRACE = Duration.ofMillis(700);

    private static final Duration LINGERING = Duration.ofSeconds(3);
    private static final Duration GLANCE = Duration.ofMillis(10);

    private final ExecutorService thread = Executors.newSingleThreadExecutor(Threads.named("GPIB-ENET"));
    private final AtomicInteger unfinished = new AtomicInteger();
    private final Thread exitHook = new Thread(this::linger, "GPIB-ENET at exit");

    /** When the running job's request times out in the box. Whatever waits for the job allows for that. */
    private volatile Deadline requestEnd = Deadline.after(Duration.ZERO);

    EnetWorker() {
        unlessExiting(() -> Runtime.getRuntime().addShutdownHook(exitHook));
    }

    /**
     * Runs a job after those before it. The job's own cancellation tells it when nobody is waiting any more.
     *
     * @throws SocketTimeoutException if it is still running a margin after the deadline, or soon after a cancellation
     */
    <T> T run(Job<T> job, Deadline deadline, Duration margin) throws IOException, AdapterException {
        var unwanted = new Cancellation();
        var outcome = new CompletableFuture<T>();
        try (Cancellation.Registration unused = deadline.cancellation().onCancel(() -> {
            unwanted.cancel();
            CompletableFuture.delayedExecutor(GRACE.toNanos(), TimeUnit.NANOSECONDS, Runnable::run)
                    .execute(() -> outcome.completeExceptionally(overdue()));
        })) {
            Duration allowed = deadline.remaining().plus(margin).plus(requestEnd.remaining());
            submit(job, unwanted, outcome);
            return outcome.get(allowed.toNanos(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof IOException failure) {
                throw failure;
            } else if (e.getCause() instanceof AdapterException failure) {
                throw failure;
            }
            throw new IllegalStateException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            deadline.cancellation().cancel();
            throw overdue();
        } catch (TimeoutException e) {
            throw overdue();
        } finally {
            unwanted.cancel();
        }
    }

    /** Notes, from within a job, the timeout of the request that it is about to send. */
    void expectToTake(Duration timeout) {
        requestEnd = Deadline.after(timeout);
    }

    /** While it is, the caller may touch what the jobs use. */
    boolean isIdle() {
        return unfinished.get() == 0;
    }

    /** Runs a last job and ends the thread, waiting no longer than this after the running request has timed out. */
    void finishWith(Runnable closing, Duration allowed) {
        Job<Boolean> last = unwanted -> {
            closing.run();
            unlessExiting(() -> Runtime.getRuntime().removeShutdownHook(exitHook));
            return true;
        };
        var closed = new CompletableFuture<Boolean>();
        submit(last, new Cancellation(), closed);
        thread.shutdown();
        closed.completeOnTimeout(false, allowed.plus(requestEnd.remaining()).toNanos(), TimeUnit.NANOSECONDS)
                .join();
    }

    private <T> void submit(Job<T> job, Cancellation unwanted, CompletableFuture<T> outcome) {
        unfinished.incrementAndGet();
        thread.execute(() -> {
            try {
                outcome.complete(counted(job, unwanted));
            } catch (IOException | AdapterException | RuntimeException | Error e) {
                outcome.completeExceptionally(e);
            }
        });
    }

    /** Counts the job as finished before its caller hears of it. */
    private <T> T counted(Job<T> job, Cancellation unwanted) throws IOException, AdapterException {
        try {
            return job.run(unwanted);
        } finally {
            requestEnd = Deadline.after(Duration.ZERO);
            unfinished.decrementAndGet();
        }
    }

    private void linger() {
        var deadline = Deadline.after(LINGERING.plus(requestEnd.remaining()));
        while (!isIdle() && !deadline.isOver()) {
            deadline.pause(GLANCE);
        }
    }

    private static SocketTimeoutException overdue() {
        return new SocketTimeoutException("No reply");
    }

    private static void unlessExiting(Runnable hookChange) {
        try {
            hookChange.run();
        } catch (IllegalStateException exiting) {
            // Hooks can no longer be changed. The one that is closing the bench waits for its own calls.
        }
    }

    interface Job<T> {
        T run(Cancellation unwanted) throws IOException, AdapterException;
    }
}
