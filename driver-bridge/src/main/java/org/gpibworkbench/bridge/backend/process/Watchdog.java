package org.gpibworkbench.bridge.backend.process;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.util.Threads;

/** Runs an action on cancellation or at a timeout, unless it is closed first. */
final class Watchdog implements AutoCloseable {
    private static final ScheduledExecutorService CLOCK = clock();

    /**
     * Setting an alarm wakes the clock's thread if no other is due sooner. This empty task is due sooner, so a run of quick
     * calls wakes that thread once a second and not once for each call.
     */
    private static volatile Future<?> earlierTask = CompletableFuture.completedFuture(true);

    private final Cancellation.Registration registration;
    private final Optional<Future<?>> alarm;
    private volatile boolean expired;

    /** An empty timeout never expires. */
    Watchdog(Optional<Duration> timeout, Cancellation cancellation, Runnable action) {
        Runnable expire = () -> {
            expired = true;
            action.run();
        };
        this.registration = cancellation.onCancel(action);
        this.alarm = timeout.map(delay -> schedule(expire, delay));
    }

    boolean expired() {
        return expired;
    }

    @Override
    public void close() {
        registration.close();
        alarm.ifPresent(pending -> pending.cancel(false));
    }

    private static Future<?> schedule(Runnable alarm, Duration delay) {
        if (earlierTask.isDone()) {
            earlierTask = CLOCK.schedule(() -> {}, 1, TimeUnit.SECONDS);
        }
        return CLOCK.schedule(alarm, delay.toMillis(), TimeUnit.MILLISECONDS);
    }

    private static ScheduledExecutorService clock() {
        var clock = new ScheduledThreadPoolExecutor(1, Threads.named("gpib-watchdog"));
        clock.setRemoveOnCancelPolicy(true);
        return clock;
    }
}
