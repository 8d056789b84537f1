package org.gpibworkbench.bridge.interactive;

import java.util.HashSet;
import java.util.Set;
import org.gpibworkbench.bridge.gpib.InterfaceName;

/** Adds up an {@link Outcome}, from any thread. */
final class Tally {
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
    synchronized Outcome take() {
        var outcome = new Outcome(failures, mistakes, Set.copyOf(reached));
        failures = 0;
        mistakes = 0;
        reached.clear();
        return outcome;
    }
}
