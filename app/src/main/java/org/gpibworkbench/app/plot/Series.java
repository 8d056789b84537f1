package org.gpibworkbench.app.plot;

/** The points of one line. Every method except {@link #name} is called on a background thread. */
public interface Series {
    String name();

    int size();

    /** Returns a point's x, which must be finite and no less than that of the previous point. */
    double x(int i);

    /** Returns a point's y. NaN leaves a gap in the line. */
    double y(int i);

    /** The points as they are now, for one drawing. Only a series that changes needs to override this. */
    default Series snapshot() {
        return this;
    }
}
