package org.gpibworkbench.bridge.tool.interactive;

import java.util.HashSet;
import java.util.Set;
import org.gpibworkbench.bridge.gpib.InterfaceName;

/** Accumulates a {@link CommandOutcome}. Any thread may use it. */
final class OutcomeCounter {
    private final Set<InterfaceName> reached = new HashSet<>();
    private long failures;
    private long mistakes;

    synchronized void failure() {
        failures++;
    }

    synchronized void mistake() {
        mistakes++;
    }

    synchronized void success(InterfaceName bus) {
        reached.add(bus);
    }

    /** Returns the outcome so far, and resets the counts. */
    synchronized CommandOutcome take() {
        var outcome = new CommandOutcome(failures, mistakes, Set.copyOf(reached));
        failures = 0;
        mistakes = 0;
        reached.clear();
        return outcome;
    }
}
