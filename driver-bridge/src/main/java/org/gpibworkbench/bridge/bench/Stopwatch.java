package org.gpibworkbench.bridge.bench;

import java.time.Duration;
import java.time.Instant;

/** When something began, by the calendar and by a clock that is never set. */
record Stopwatch(Instant start, long nanos) {
    Stopwatch() {
        this(Instant.now(), System.nanoTime());
    }

    Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - nanos);
    }
}
