package org.gpibworkbench.bridge.util.time;

import java.time.Duration;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Timeout;

/** When an operation has to give up: at its timeout, or on cancellation. */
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

    /** For a step that must run to its end, so that no cancellation reaches it. */
    public static Deadline after(Duration allowed) {
        return new Deadline(allowed, new Cancellation());
    }

    /** The same cancellation, and this long from now unless this deadline comes sooner. */
    public Deadline atMost(Duration allowed) {
        Duration remaining = remaining();
        return new Deadline(allowed.compareTo(remaining) < 0 ? allowed : remaining, cancellation);
    }

    /** What ends it early. */
    public Cancellation cancellation() {
        return cancellation;
    }

    /** Whether time has run out, or it was cancelled. */
    public boolean isOver() {
        return isCancelled() || remaining().isZero();
    }

    /** Whether it was cancelled, as against timed out. */
    public boolean isCancelled() {
        return cancellation.isCancelled();
    }

    /** Waits for this long, or until the deadline is over. */
    public void pause(Duration duration) {
        cancellation.pause(atMost(duration).remaining());
    }

    /** Never negative, and about a century if there is no timeout. Cancellation does not shorten it. */
    public Duration remaining() {
        return Duration.ofNanos(Math.max(0, end - System.nanoTime()));
    }
}
