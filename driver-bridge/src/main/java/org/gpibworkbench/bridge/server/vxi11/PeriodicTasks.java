package org.gpibworkbench.bridge.server.vxi11;

import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.util.Threads;

/**
 * Repeats the gateway's checks, and reports their failures. A plain scheduled executor would silently stop repeating a
 * task that throws.
 */
final class PeriodicTasks implements AutoCloseable {
    /** There are two threads, so that a slow portmapper cannot delay a timeout. */
    private final ScheduledExecutorService threads =
            Executors.newScheduledThreadPool(2, Threads.named("VXI-11 checks"));

    private final Consumer<String> events;

    PeriodicTasks(Consumer<String> events) {
        this.events = events;
    }

    /**
     * Runs a task until this is closed. Only the first of a series of failures is reported.
     *
     * @param name completes the sentence "The gateway failed to"
     */
    @SuppressWarnings("FutureReturnValueIgnored") // The task handles its own failures.
    void repeat(String name, Duration interval, Runnable task) {
        var failing = new AtomicBoolean();
        Runnable guarded = () -> {
            try {
                task.run();
                failing.set(false);
            } catch (RuntimeException | Error e) {
                if (!failing.getAndSet(true)) {
                    events.accept("The gateway failed to " + name + ", and will try again: " + e);
                }
            }
        };
        threads.scheduleWithFixedDelay(guarded, interval.toNanos(), interval.toNanos(), TimeUnit.NANOSECONDS);
    }

    @Override
    public void close() {
        threads.shutdown();
    }
}
