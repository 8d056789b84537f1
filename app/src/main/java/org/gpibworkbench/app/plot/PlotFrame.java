package org.gpibworkbench.app.plot;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.gpibworkbench.app.plot.DecimatedSeries.Point;

/** The data for one drawing of the plot: each series after decimation, and the axis ranges that fit them. */
record PlotFrame(List<DecimatedSeries> decimated, AxisRange x, AxisRange y) {
    static final PlotFrame EMPTY = new PlotFrame(List.of(), AxisRange.UNIT, AxisRange.UNIT);

    private static final double HEADROOM = 1.1;

    /**
     * Reads and decimates the series. This is too slow for the JavaFX thread.
     *
     * @param chosen the range of x to decimate, or empty for the whole range
     */
    static PlotFrame of(List<Series> series, Optional<AxisRange> chosen, int columns) {
        List<Series> snapshots = series.stream().map(Series::snapshot).toList();
        AxisRange whole = AxisRange.around(snapshots.stream()
                .filter(one -> one.size() > 0)
                .flatMapToDouble(one -> DoubleStream.of(one.x(0), one.x(one.size() - 1))));
        AxisRange x = chosen.orElse(whole);
        List<DecimatedSeries> decimated = snapshots.stream()
                .map(one -> DecimatedSeries.of(one, x, columns))
                .toList();
        AxisRange y = AxisRange.around(
                decimated.stream().flatMap(one -> one.points().stream()).mapToDouble(Point::y));
        return new PlotFrame(decimated, whole, y.scaled(HEADROOM, 0.5));
    }
}
