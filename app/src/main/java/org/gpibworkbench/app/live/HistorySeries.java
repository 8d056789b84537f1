package org.gpibworkbench.app.live;

import java.util.function.Supplier;
import org.gpibworkbench.app.plot.Series;
import org.gpibworkbench.bridge.tool.datalog.ReadingHistory;

/** A channel's history as a line of the plot. */
record HistorySeries(String name, Supplier<ReadingHistory> history) implements Series {
    @Override
    public int size() {
        return history.get().size();
    }

    @Override
    public double x(int i) {
        return history.get().seconds(i);
    }

    @Override
    public double y(int i) {
        return history.get().value(i);
    }

    @Override
    public Series snapshot() {
        ReadingHistory now = history.get();
        return new HistorySeries(name, () -> now);
    }
}
