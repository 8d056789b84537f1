package org.gpibworkbench.app.plot;

import java.util.List;

/** Chooses the ticks of an axis and formats its values. */
interface AxisScale {
    record Tick(double value, String label) {}

    /** Returns ticks at round values within a range. There are about {@code maxTicks} of them, or fewer. */
    List<Tick> ticks(AxisRange range, int maxTicks);

    /** Formats one value in full, for the cursor's readout. */
    String exact(double value);
}
