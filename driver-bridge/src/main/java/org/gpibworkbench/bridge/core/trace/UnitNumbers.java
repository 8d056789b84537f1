package org.gpibworkbench.bridge.core.trace;

import java.util.BitSet;

/** Allocates the {@linkplain CallTarget#unit unit numbers} of open descriptors. */
final class UnitNumbers {
    private final BitSet taken = new BitSet();

    /** Allocates and returns the lowest free number. */
    synchronized int take() {
        int unit = taken.nextClearBit(0);
        taken.set(unit);
        return unit;
    }

    synchronized void release(int unit) {
        taken.clear(unit);
    }
}
