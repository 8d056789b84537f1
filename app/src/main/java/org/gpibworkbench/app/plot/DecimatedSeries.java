package org.gpibworkbench.app.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A subset of a series' points that draws the same picture as the whole series. For each column of pixels it keeps the
 * first, lowest, highest and last points, and one gap if there is any.
 */
record DecimatedSeries(List<Point> points) {
    record Point(double x, double y) {
        boolean isGap() {
            return !Double.isFinite(y);
        }
    }

    /** Decimates a series. The time taken is proportional to the number of points in the range. */
    static DecimatedSeries of(Series series, AxisRange range, int columns) {
        IntStream.Builder kept = IntStream.builder();
        int start = countLeftOf(series, range.from(), 0);
        // The nearest point beyond each edge is kept, so that the line continues to the edge of the plot.
        kept.add(start - 1);
        for (int column = 1; column <= columns; column++) {
            double edge = column == columns ? Math.nextUp(range.to()) : range.at((double) column / columns);
            int end = countLeftOf(series, edge, start);
            if (end > start) {
                keep(series, start, end, kept);
            }
            start = end;
        }
        kept.add(start);
        List<Point> points = new ArrayList<>();
        kept.build()
                .filter(i -> i >= 0 && i < series.size())
                .sorted()
                .distinct()
                .forEach(i -> points.add(new Point(series.x(i), series.y(i))));
        return new DecimatedSeries(points);
    }

    private static void keep(Series series, int start, int end, IntStream.Builder kept) {
        int lowest = start;
        int highest = start;
        int gap = start;
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = start; i < end; i++) {
            double y = series.y(i);
            if (!Double.isFinite(y)) {
                gap = i;
                continue;
            }
            if (y < low) {
                low = y;
                lowest = i;
            }
            if (y > high) {
                high = y;
                highest = i;
            }
        }
        kept.add(start).add(lowest).add(highest).add(gap).add(end - 1);
    }

    /**
     * Counts the points to the left of {@code x} by binary search. The count is known to be {@code atLeast} or more.
     */
    private static int countLeftOf(Series series, double x, int atLeast) {
        int low = atLeast;
        int high = series.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (series.x(middle) < x) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
