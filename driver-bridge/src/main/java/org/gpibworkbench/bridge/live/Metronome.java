package org.gpibworkbench.bridge.live;

import java.time.Duration;
import java.time.OffsetDateTime;
import org.gpibworkbench.bridge.gpib.Cancellation;

/** Ticks at whole multiples of an interval from one start, so that no delay adds up. */
final class Metronome {
    private final Timekeeper time;
    private final long start;
    private final long interval;
    private long tick;

    record Moment(OffsetDateTime time, Duration elapsed) {}

    /** The tick at the start counts as taken. An interval of zero never waits. */
    Metronome(Timekeeper time, long start, Duration interval) {
        this.time = time;
        this.start = start;
        this.interval = interval.toNanos();
    }

    /** Waits for the first tick that is still to come, and tells how many went by untaken. */
    long awaitTick(Cancellation cancellation) {
        if (interval == 0) {
            return 0;
        }
        long elapsed = time.nanos() - start;
        long due = tick + 1;
        tick = Math.max(due, (elapsed + interval - 1) / interval);
        time.pause(Duration.ofNanos(tick * interval - elapsed), cancellation);
        return tick - due;
    }

    Moment now() {
        return new Moment(time.now(), Duration.ofNanos(time.nanos() - start));
    }
}
