package org.gpibworkbench.bridge.live;

import java.util.Optional;

/**
 * How a channel has fared so far.
 *
 * @param readings every attempt, whatever came of it
 * @param skipped the ticks at which there was no attempt
 */
public record Tally(long readings, long failed, long skipped, Statistics statistics, Optional<Sample> latest) {
    public static final Tally NONE = new Tally(0, 0, 0, Statistics.NONE, Optional.empty());

    Tally plus(Sample sample) {
        return new Tally(
                readings + 1,
                failed + (sample.problem().isPresent() ? 1 : 0),
                skipped + sample.skipped(),
                statistics.plus(sample.measurement()),
                Optional.of(sample));
    }

    /** Such as "120 readings, 2 failed, 18 skipped". What never happened is left out. */
    public String counts() {
        return readings
                + (readings == 1 ? " reading" : " readings")
                + clause(failed, "failed")
                + clause(readings - failed - statistics.count(), "with no value")
                + clause(skipped, "skipped");
    }

    private static String clause(long count, String what) {
        return count == 0 ? "" : ", " + count + " " + what;
    }
}
