package org.gpibworkbench.bridge.core.trace;

import java.util.BitSet;

/** The {@linkplain CallTarget#unit units} that are in use. */
final class UnitNumbers {
    private final BitSet taken = new BitSet();

    /** The lowest that is free. */
    synchronized int take() {
        int unit = taken.nextClearBit(0);
        taken.set(unit);
        return unit;
    }

    synchronized void release(int unit) {
        taken.clear(unit);
    }
}
