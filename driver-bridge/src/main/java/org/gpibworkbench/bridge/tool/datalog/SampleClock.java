package org.gpibworkbench.bridge.tool.datalog;

import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.OptionalLong;
import org.gpibworkbench.bridge.gpib.Cancellation;

/**
 * Ticks at whole multiples of an interval, so that delays do not accumulate. The clock starts at the first reading. If
 * it started earlier, the time taken to connect would shorten the interval between the first two readings.
 */
final class SampleClock {
    private final TimeSource time;
    private final long interval;
    private OptionalLong start = OptionalLong.empty();

    record Moment(OffsetDateTime time, Duration elapsed) {}

    /** Creates a clock. With an interval of zero, it never waits. */
    SampleClock(TimeSource time, Duration interval) {
        this.time = time;
        this.interval = interval.toNanos();
    }

    /**
     * Waits for the first tick after {@code last} that has not yet passed, and returns its number. The start is tick 0.
     */
    long awaitTickAfter(long last, Cancellation cancellation) {
        if (interval == 0) {
            return last + 1;
        }
        long elapsed = elapsed();
        long tick = Math.max(last + 1, (elapsed + interval - 1) / interval);
        time.pause(Duration.ofNanos(tick * interval - elapsed), cancellation);
        return tick;
    }

    Moment now() {
        return new Moment(time.now(), Duration.ofNanos(elapsed()));
    }

    private synchronized long elapsed() {
        long now = time.nanos();
        start = OptionalLong.of(start.orElse(now));
        return now - start.getAsLong();
    }
}
