package org.gpibworkbench.bridge.endurance;

import java.util.EnumMap;
import java.util.Map;

/** Counts one worker's operations and disruptions. A disruption may come too late to interrupt its operation. */
final class RunStatistics {
    private static final String ROW = "%-22s %10s %8s %6s %12s %12s";
    static final String HEADING =
            ROW.formatted("Back end", "Operations", "Cancels", "Cuts", "Disconnects", "Interrupted");

    private final Map<Disruption, Integer> steps = new EnumMap<>(Disruption.class);
    private int interrupted;

    void count(Disruption disruption) {
        steps.merge(disruption, 1, Integer::sum);
    }

    void countInterruption() {
        interrupted++;
    }

    int operations() {
        return steps.values().stream().mapToInt(Integer::intValue).sum();
    }

    String row(String label) {
        return ROW.formatted(
                label, operations(), of(Disruption.CANCEL), of(Disruption.CUT), of(Disruption.DISCONNECT), interrupted);
    }

    private int of(Disruption disruption) {
        return steps.getOrDefault(disruption, 0);
    }
}
