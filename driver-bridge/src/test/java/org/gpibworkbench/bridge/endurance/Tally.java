package org.gpibworkbench.bridge.endurance;

import java.util.EnumMap;
import java.util.Map;

/** What one lane has been through. An upset may come too late to interrupt its operation. */
final class Tally {
    private static final String ROW = "%-22s %10s %8s %6s %12s %12s";
    static final String HEADING =
            ROW.formatted("Back end", "Operations", "Cancels", "Cuts", "Disconnects", "Interrupted");

    private final Map<Upset, Integer> steps = new EnumMap<>(Upset.class);
    private int interrupted;

    void count(Upset upset) {
        steps.merge(upset, 1, Integer::sum);
    }

    void countInterruption() {
        interrupted++;
    }

    int operations() {
        return steps.values().stream().mapToInt(Integer::intValue).sum();
    }

    String row(String label) {
        return ROW.formatted(label, operations(), of(Upset.CANCEL), of(Upset.CUT), of(Upset.DISCONNECT), interrupted);
    }

    private int of(Upset upset) {
        return steps.getOrDefault(upset, 0);
    }
}
