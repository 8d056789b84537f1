package org.gpibworkbench.bridge.tool.datalog;

import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.OptionalLong;
import org.gpibworkbench.bridge.gpib.Cancellation;

/**
 * Ticks at whole multiples of an interval from one start, so that no delay adds up. The start is the moment of the
 * first reading: if it were earlier, the time taken to connect would crowd that reading against the second.
 */
final class SampleClock {
    private final TimeSource time;
    private final long interval;
    private OptionalLong start = OptionalLong.empty();

    record Moment(OffsetDateTime time, Duration elapsed) {}

    /** An interval of zero never waits. */
    SampleClock(TimeSource time, Duration interval) {
        this.time = time;
        this.interval = interval.toNanos();
    }

    /** Waits for the first later tick that is still to come, and returns its number. The start is tick 0. */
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
