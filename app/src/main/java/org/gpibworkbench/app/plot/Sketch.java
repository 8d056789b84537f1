package org.gpibworkbench.app.plot;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.gpibworkbench.app.plot.Outline.Point;

/** What there is to draw: an outline of each series, and the ranges that fit them. */
record Sketch(List<Outline> outlines, Range x, Range y) {
    static final Sketch EMPTY = new Sketch(List.of(), Range.UNIT, Range.UNIT);

    private static final double HEADROOM = 1.1;

    /**
     * Reads the series, which is too slow for the window's thread.
     *
     * @param chosen the stretch of x to outline, or empty for all of it
     */
    static Sketch of(List<Series> series, Optional<Range> chosen, int columns) {
        List<Series> frozen = series.stream().map(Series::snapshot).toList();
        Range whole = Range.around(frozen.stream()
                .filter(one -> one.size() > 0)
                .flatMapToDouble(one -> DoubleStream.of(one.x(0), one.x(one.size() - 1))));
        Range x = chosen.orElse(whole);
        List<Outline> outlines =
                frozen.stream().map(one -> Outline.of(one, x, columns)).toList();
        Range y = Range.around(
                outlines.stream().flatMap(outline -> outline.points().stream()).mapToDouble(Point::y));
        return new Sketch(outlines, whole, y.scaled(HEADROOM, 0.5));
    }
}
