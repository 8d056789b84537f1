package org.gpibworkbench.bridge.util.time;

import java.time.Duration;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Timeout;

/** The point at which an operation must stop: when its timeout expires, or when it is cancelled. */
public final class Deadline {
    private static final Duration FOR_EVER = Duration.ofDays(365L * 100);

    private final long end;
    private final Cancellation cancellation;

    /** Starts the clock now. */
    public Deadline(Timeout timeout, Cancellation cancellation) {
        this(timeout.duration().orElse(FOR_EVER), cancellation);
    }

    /** Starts the clock now, for any length of time. */
    public Deadline(Duration allowed, Cancellation cancellation) {
        this.end = System.nanoTime() + allowed.toNanos();
        this.cancellation = cancellation;
    }

    /** Returns a deadline that is independent of the caller's cancellation, for a step that must not be interrupted. */
    public static Deadline after(Duration allowed) {
        return new Deadline(allowed, new Cancellation());
    }

    /**
     * Returns a deadline with the same cancellation that expires after {@code allowed}, or with this one if that is
     * sooner.
     */
    public Deadline atMost(Duration allowed) {
        Duration remaining = remaining();
        return new Deadline(allowed.compareTo(remaining) < 0 ? allowed : remaining, cancellation);
    }

    /** Returns the cancellation that ends this deadline early. */
    public Cancellation cancellation() {
        return cancellation;
    }

    /** Returns whether the time has run out or the operation was cancelled. */
    public boolean isOver() {
        return isCancelled() || remaining().isZero();
    }

    /** Returns whether the operation was cancelled, as opposed to having timed out. */
    public boolean isCancelled() {
        return cancellation.isCancelled();
    }

    /** Waits for this long, or until the deadline is over. */
    public void pause(Duration duration) {
        cancellation.pause(atMost(duration).remaining());
    }

    /**
     * Returns the time left, which is never negative and is about a century if there is no timeout. Cancellation does
     * not shorten it.
     */
    public Duration remaining() {
        return Duration.ofNanos(Math.max(0, end - System.nanoTime()));
    }
}
