package org.gpibworkbench.bridge.backend.simulator.benchfile;

import org.gpibworkbench.bridge.gpib.GpibException;

/** Bounds a bench as it is once aliases, resources and channel ids have multiplied what its files say. */
final class BenchLimits {
    private static final int MEGABYTES = 32;
    private static final int COST_OF_A_VALUE = 8;

    private long left = MEGABYTES << 20;

    void spend(int characters, SourceLocation place) throws GpibException {
        left -= COST_OF_A_VALUE + characters;
        if (left < 0) {
            throw place.problem(
                    "Written out for every resource, channel and alias, the bench is larger than " + MEGABYTES + " MB.",
                    "Divide it among several simulators.");
        }
    }
}
