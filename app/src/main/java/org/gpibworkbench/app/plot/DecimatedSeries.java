package org.gpibworkbench.app.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The few points of a series that draw the same picture as all of them: for each column of pixels the first, the
 * lowest, the highest, the last, and one gap if it has any.
 */
record DecimatedSeries(List<Point> points) {
    record Point(double x, double y) {
        boolean isGap() {
            return !Double.isFinite(y);
        }
    }

    /** Takes time in proportion to the points in range. */
    static DecimatedSeries of(Series series, AxisRange range, int columns) {
        IntStream.Builder kept = IntStream.builder();
        int start = countLeftOf(series, range.from(), 0);
        // The nearest point beyond each edge lets the line run out of the picture.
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

    /** How many points lie to the left of an x, given that at least some number do. */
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
