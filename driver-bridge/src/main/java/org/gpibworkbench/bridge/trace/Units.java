package org.gpibworkbench.bridge.trace;

import java.util.BitSet;

/** The {@linkplain Place#unit units} that are in use. */
final class Units {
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
