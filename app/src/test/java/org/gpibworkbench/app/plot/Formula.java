package org.gpibworkbench.app.plot;

import java.util.function.IntToDoubleFunction;

/** A series of any size that takes no memory. Its x is the index. */
record Formula(String name, int size, IntToDoubleFunction formula) implements Series {
    @Override
    public double x(int i) {
        return i;
    }

    @Override
    public double y(int i) {
        return formula.applyAsDouble(i);
    }
}
