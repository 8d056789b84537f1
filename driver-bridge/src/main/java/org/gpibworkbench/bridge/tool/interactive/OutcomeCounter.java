package org.gpibworkbench.bridge.tool.interactive;

import java.util.HashSet;
import java.util.Set;
import org.gpibworkbench.bridge.gpib.InterfaceName;

/** Adds up an {@link CommandOutcome}, from any thread. */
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

    /** What has happened since it was last taken. */
    synchronized CommandOutcome take() {
        var outcome = new CommandOutcome(failures, mistakes, Set.copyOf(reached));
        failures = 0;
        mistakes = 0;
        reached.clear();
        return outcome;
    }
}
