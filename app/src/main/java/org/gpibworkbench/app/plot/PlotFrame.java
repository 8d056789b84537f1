package org.gpibworkbench.app.plot;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.gpibworkbench.app.plot.DecimatedSeries.Point;

/** What there is to draw: an outline of each series, and the ranges that fit them. */
record PlotFrame(List<DecimatedSeries> outlines, AxisRange x, AxisRange y) {
    static final PlotFrame EMPTY = new PlotFrame(List.of(), AxisRange.UNIT, AxisRange.UNIT);

    private static final double HEADROOM = 1.1;

    /**
     * Reads the series, which is too slow for the window's thread.
     *
     * @param chosen the stretch of x to outline, or empty for all of it
     */
    static PlotFrame of(List<Series> series, Optional<AxisRange> chosen, int columns) {
        List<Series> frozen = series.stream().map(Series::snapshot).toList();
        AxisRange whole = AxisRange.around(frozen.stream()
                .filter(one -> one.size() > 0)
                .flatMapToDouble(one -> DoubleStream.of(one.x(0), one.x(one.size() - 1))));
        AxisRange x = chosen.orElse(whole);
        List<DecimatedSeries> outlines =
                frozen.stream().map(one -> DecimatedSeries.of(one, x, columns)).toList();
        AxisRange y = AxisRange.around(
                outlines.stream().flatMap(outline -> outline.points().stream()).mapToDouble(Point::y));
        return new PlotFrame(outlines, whole, y.scaled(HEADROOM, 0.5));
    }
}
