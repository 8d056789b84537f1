package org.gpibworkbench.app.plot;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import javafx.geometry.Point2D;
import javafx.scene.canvas.GraphicsContext;
import org.gpibworkbench.app.plot.DecimatedSeries.Point;

/** One series as it is drawn. */
record PlotLine(Legend.Entry look, List<Point> points) {
    private static final double WIDTH = 1.5;
    private static final double DOT = 3;
    private static final double MARKER_SPACING = 90;

    /** A segment at a time: one path through a band of noise crosses itself so often that it takes seconds to fill. */
    void draw(GraphicsContext pen, Projection view) {
        pen.setStroke(look.colour());
        pen.setFill(look.colour());
        pen.setLineWidth(WIDTH);
        var bars = new MinMaxBars();
        for (int i = 0; i < points.size(); i++) {
            if (isDrawn(i) && isDrawn(i + 1)) {
                Point2D from = pixel(points.get(i), view);
                Point2D to = pixel(points.get(i + 1), view);
                if (to.getX() - from.getX() > 1) {
                    pen.strokeLine(from.getX(), from.getY(), to.getX(), to.getY());
                } else {
                    bars.add(from, to);
                }
            } else if (isDrawn(i) && !isDrawn(i - 1)) {
                Point2D alone = pixel(points.get(i), view);
                pen.fillRect(alone.getX() - DOT / 2, alone.getY() - DOT / 2, DOT, DOT);
            }
        }
        bars.draw(pen);
    }

    /** Marks the line with its shape, at intervals. */
    void markAlong(GraphicsContext pen, Projection view) {
        double next = 0;
        for (Point point : points) {
            double left = view.left(point.x());
            if (left >= next && !point.isGap()) {
                mark(pen, view, point);
                next = left + MARKER_SPACING;
            }
        }
    }

    void mark(GraphicsContext pen, Projection view, Point point) {
        pen.setFill(look.colour());
        look.marker().draw(pen, view.left(point.x()), view.top(point.y()));
    }

    /** The point in the nearest column of pixels, and of those the nearest in height, so that a spike can be read. */
    Optional<Point> nearest(Point2D cursor, Projection view) {
        return points.stream()
                .min(Comparator.<Point>comparingLong(
                                point -> Math.round(Math.abs(view.left(point.x()) - cursor.getX())))
                        .thenComparingDouble(point -> Math.abs(view.top(point.y()) - cursor.getY())));
    }

    private boolean isDrawn(int index) {
        return index >= 0 && index < points.size() && !points.get(index).isGap();
    }

    private static Point2D pixel(Point point, Projection view) {
        return new Point2D(view.left(point.x()), view.top(point.y()));
    }
}
