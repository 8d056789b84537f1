package org.gpibworkbench.bridge.util.time;

import java.time.Duration;
import java.time.Instant;

/** The start of an operation, as both wall-clock time and monotonic time. */
public record Stopwatch(Instant start, long nanos) {
    public Stopwatch() {
        this(Instant.now(), System.nanoTime());
    }

    public Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - nanos);
    }
}
