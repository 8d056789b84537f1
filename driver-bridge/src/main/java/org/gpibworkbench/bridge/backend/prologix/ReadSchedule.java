package org.gpibworkbench.bridge.backend.prologix;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * Chooses how long the adapter waits in each {@link ReadCycle} of a read from one instrument.
 *
 * <p>Every cycle addresses the instrument again, which makes some meters restart their measurement, so a cycle has to
 * last longer than the measurement. But nothing can stop a cycle once it has begun. Cycles therefore start short and
 * double in length, and the next read starts with the length that the instrument last needed.
 */
final class ReadSchedule {
    static final Duration MIN_GAP = Duration.ofMillis(500);

    /** The longest cycle that may result from merging a cycle with a short final one. */
    private static final Duration MAX_MERGED_GAP = Duration.ofSeconds(8);

    private final Duration maxGap;
    private Duration firstGap = MIN_GAP;
    private Duration gap = MIN_GAP;
    private boolean mayGrow;

    ReadSchedule(Duration maxGap) {
        this.maxGap = maxGap;
    }

    void beginRead() {
        gap = firstGap;
        mayGrow = true;
    }

    /** Returns the longest time that the next cycle may wait for a byte. */
    Duration nextGap(Deadline deadline) {
        Duration remaining = deadline.remaining();
        boolean isLastCycle =
                mayGrow && remaining.compareTo(gap.multipliedBy(3)) <= 0 && remaining.compareTo(MAX_MERGED_GAP) <= 0;
        return isLastCycle ? maxGap : Collections.min(List.of(gap, maxGap));
    }

    /** Adjusts the schedule after a cycle that has ended, or that has delivered all the requested data. */
    void observe(ReadCycle cycle) {
        Optional<Duration> latency = cycle.latency();
        if (latency.isPresent()) {
            Duration needed = latency.get().plus(latency.get().dividedBy(8));
            firstGap = MIN_GAP;
            while (firstGap.compareTo(needed) < 0) {
                firstGap = firstGap.multipliedBy(2);
            }
            // A meter without EOI would block the adapter for ever if a cycle outlasted the pause between its readings.
            mayGrow &= cycle.mode().stopByte().isPresent();
        } else if (mayGrow && !cycle.hasStalled() && gap.compareTo(maxGap) < 0) {
            gap = gap.multipliedBy(2);
        }
    }
}
