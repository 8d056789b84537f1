package org.gpibworkbench.bridge.backend.prologix;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * Chooses how long the adapter waits in each round of reading from one instrument.
 *
 * <p>Every round addresses the instrument again, which makes some meters start their reading afresh, so a round has to
 * outlast the reading. But nothing can stop a round once it has begun. Rounds therefore start short and double in
 * length, and the next read starts with the length that the instrument last needed.
 */
final class ReadSchedule {
    static final Duration MIN_GAP = Duration.ofMillis(500);

    /** The longest round that is made by taking in the short one which would follow it. */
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

    /** The longest that the next round may wait for a byte. */
    Duration nextGap(Deadline deadline) {
        Duration remaining = deadline.remaining();
        boolean isLastRound =
                mayGrow && remaining.compareTo(gap.multipliedBy(3)) <= 0 && remaining.compareTo(MAX_MERGED_GAP) <= 0;
        return isLastRound ? maxGap : Collections.min(List.of(gap, maxGap));
    }

    /** Learns from a round that has ended, or that has brought all that was wanted. */
    void observe(ReadCycle round) {
        Optional<Duration> latency = round.latency();
        if (latency.isPresent()) {
            Duration needed = latency.get().plus(latency.get().dividedBy(8));
            firstGap = MIN_GAP;
            while (firstGap.compareTo(needed) < 0) {
                firstGap = firstGap.multipliedBy(2);
            }
            // A meter without EOI would hold the adapter for ever if a round outlasted the pause between its readings.
            mayGrow &= round.mode().stopByte().isPresent();
        } else if (mayGrow && !round.hasStalled() && gap.compareTo(maxGap) < 0) {
            gap = gap.multipliedBy(2);
        }
    }
}
