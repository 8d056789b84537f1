package org.gpibworkbench.bridge.gpib;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * A token with which any thread can ask an operation to stop. Thread interrupts are unsuitable for this, because they
 * do not stop native code and they close any NIO channel that the thread is using.
 */
public final class Cancellation {
    private final CountDownLatch cancelled = new CountDownLatch(1);
    private final Deque<Runnable> actions = new ArrayDeque<>();

    /**
     * Asks the operation to stop, and runs the registered actions on this thread. If one of them throws, the exception
     * goes to the thread's uncaught exception handler, and the others still run.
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

    /** Returns whether {@link #cancel} has been called. Cancellation cannot be undone. */
    public boolean isCancelled() {
        return cancelled.getCount() == 0;
    }

    /**
     * Registers an action to run on cancellation, or runs it now if the token is already cancelled. The action must be
     * quick. Closing the registration removes it.
     */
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

    /** A registered action. Once {@link #close} has returned, the action is not running and will not run. */
    public interface Registration extends AutoCloseable {
        @Override
        void close();
    }
}
