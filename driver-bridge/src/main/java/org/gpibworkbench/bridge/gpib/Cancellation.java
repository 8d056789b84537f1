package org.gpibworkbench.bridge.gpib;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Lets any thread ask an operation to stop. Interrupts cannot do this job: they do not reach native code, and they
 * close the channels that they do reach.
 */
public final class Cancellation {
    private final CountDownLatch cancelled = new CountDownLatch(1);
    private final Deque<Runnable> actions = new ArrayDeque<>();

    /**
     * Asks the operation to stop, and runs the registered actions on this thread. If one of them throws, the thread's
     * handler of uncaught exceptions is told, and the others still run.
     */
    public synchronized void cancel() {
        cancelled.countDown();
        while (!actions.isEmpty()) {
            try {
                actions.remove().run();
            } catch (RuntimeException | Error e) {
                Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), e);
            }
        }
    }

    /** Whether {@link #cancel} has been called. That cannot be undone. */
    public boolean isCancelled() {
        return cancelled.getCount() == 0;
    }

    /** Runs a quick action on cancellation, or now if that has happened, unless the registration is closed first. */
    public synchronized Registration onCancel(Runnable action) {
        if (isCancelled()) {
            action.run();
        } else {
            actions.add(action);
        }
        return () -> forget(action);
    }

    /** Waits for this long or until cancelled. An interrupt counts as cancellation. */
    public void pause(Duration duration) {
        try {
            boolean unused = cancelled.await(duration.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            cancel();
        }
    }

    private synchronized void forget(Runnable action) {
        actions.remove(action);
    }

    /** Once closed, its action is not running and will not run. */
    public interface Registration extends AutoCloseable {
        @Override
        void close();
    }
}
