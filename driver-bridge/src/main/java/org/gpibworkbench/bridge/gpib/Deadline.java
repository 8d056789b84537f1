package org.gpibworkbench.bridge.gpib;

import java.time.Duration;

/** When an operation has to give up: at its timeout, or on cancellation. */
public final class Deadline {
    private static final Duration FOR_EVER = Duration.ofDays(365L * 100);

    private final long end;
    private final Cancellation cancellation;

    /** Starts the clock now. */
    public Deadline(Timeout timeout, Cancellation cancellation) {
        this.end = System.nanoTime() + timeout.duration().orElse(FOR_EVER).toNanos();
        this.cancellation = cancellation;
    }

    public boolean isOver() {
        return isCancelled() || remaining().isZero();
    }

    public boolean isCancelled() {
        return cancellation.isCancelled();
    }

    /** Waits for this long, or until the deadline is over. */
    public void pause(Duration duration) {
        Duration remaining = remaining();
        cancellation.pause(duration.compareTo(remaining) < 0 ? duration : remaining);
    }

    /** Waits until the deadline is over. */
    public void await() {
        while (!isOver()) {
            cancellation.pause(remaining());
        }
    }

    private Duration remaining() {
        return Duration.ofNanos(Math.max(0, end - System.nanoTime()));
    }
}
