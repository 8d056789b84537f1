package org.gpibworkbench.app.plot;

/** The points of one line. All but the name is read off the window's thread. */
public interface Series {
    String name();

    int size();

    /** Finite, and never less than the one before. */
    double x(int i);

    /** NaN leaves a gap in the line. */
    double y(int i);

    /** The points as they are now, for one drawing. Only a series that changes needs to override this. */
    default Series snapshot() {
        return this;
    }
}
