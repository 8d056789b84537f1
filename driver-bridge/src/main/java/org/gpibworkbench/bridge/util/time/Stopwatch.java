package org.gpibworkbench.bridge.util.time;

import java.time.Duration;
import java.time.Instant;

/** When something began, by the calendar and by a clock that is never set. */
public record Stopwatch(Instant start, long nanos) {
    public Stopwatch() {
        this(Instant.now(), System.nanoTime());
    }

    public Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - nanos);
    }
}
