package org.gpibworkbench.app.plot;

import java.util.List;

/** Puts the values along an axis into words. */
interface AxisScale {
    record Tick(double value, String label) {}

    /** Round values within a range, about this many or fewer. */
    List<Tick> ticks(AxisRange range, int most);

    /** One value in full, for the cursor. */
    String exact(double value);
}
