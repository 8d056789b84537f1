package org.gpibworkbench.bridge.tool.datalog;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The counts, statistics and latest reading of a channel.
 *
 * @param readings the number of attempts, including those that failed
 * @param skipped the number of scheduled readings that were not attempted
 * @param byUnit the statistics of each unit, in the order in which the units appeared. Measurements in different units
 *     are never combined, and those that name no unit are under the empty string
 * @param unit the unit of the latest measurement
 */
public record ChannelSummary(
        long readings,
        long failed,
        long skipped,
        Map<String, RunningStatistics> byUnit,
        String unit,
        Optional<ReadingSample> latest) {
    public static final ChannelSummary NONE = new ChannelSummary(0, 0, 0, Map.of(), "", Optional.empty());

    /** Bounds the memory of a channel whose replies are garbled. A measurement in any further unit is only logged. */
    static final int MAX_UNITS = 8;

    ChannelSummary plus(ReadingSample sample) {
        double measurement = sample.measurement();
        String sampleUnit = sample.unit();
        boolean counts = !Double.isNaN(measurement) && (byUnit.containsKey(sampleUnit) || byUnit.size() < MAX_UNITS);
        Map<String, RunningStatistics> updated = new LinkedHashMap<>(byUnit);
        if (counts) {
            updated.put(
                    sampleUnit,
                    byUnit.getOrDefault(sampleUnit, RunningStatistics.NONE).plus(measurement));
        }
        return new ChannelSummary(
                readings + 1,
                failed + (sample.problem().isPresent() ? 1 : 0),
                skipped + sample.skipped(),
                Collections.unmodifiableMap(updated),
                counts ? sampleUnit : unit,
                Optional.of(sample));
    }

    /** Returns the statistics of the measurements in the latest unit. */
    public RunningStatistics statistics() {
        return byUnit.getOrDefault(unit, RunningStatistics.NONE);
    }

    public boolean hasMixedUnits() {
        return byUnit.size() > 1;
    }

    /** Returns a unit's name for a sentence or a legend. */
    public static String nameOf(String unit) {
        return unit.isEmpty() ? "no unit" : unit;
    }

    /** Returns a text such as "120 readings, 2 failed, 18 skipped". Counts of problems are omitted if they are zero. */
    public String counts() {
        long measured =
                byUnit.values().stream().mapToLong(RunningStatistics::count).sum();
        return readings
                + (readings == 1 ? " reading" : " readings")
                + clause(failed, "failed")
                + clause(readings - failed - measured, "with no value")
                + clause(skipped, "skipped");
    }

    private static String clause(long count, String what) {
        return count == 0 ? "" : ", " + count + " " + what;
    }
}
