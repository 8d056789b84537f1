package org.gpibworkbench.app.plot;

import java.util.List;

/** Puts the values along an axis into words. */
interface Ruler {
    record Tick(double value, String label) {}

    /** Round values within a range, about this many or fewer. */
    List<Tick> ticks(Range range, int most);

    /** One value in full, for the cursor. */
    String exact(double value);
}
