package org.gpibworkbench.bridge.backend.simulator.benchfile;

import org.gpibworkbench.bridge.gpib.GpibException;

/** Limits the size of a bench after its aliases, resources and channel ids have been expanded. */
final class BenchLimits {
    private static final int MAX_MEGABYTES = 32;
    private static final int OVERHEAD_PER_VALUE = 8;

    private long left = MAX_MEGABYTES << 20;

    void count(int characters, SourceLocation location) throws GpibException {
        left -= OVERHEAD_PER_VALUE + characters;
        if (left < 0) {
            throw location.problem(
                    "With every resource, channel and alias expanded, the bench is larger than " + MAX_MEGABYTES
                            + " MB.",
                    "Divide the bench among several simulators.");
        }
    }
}
