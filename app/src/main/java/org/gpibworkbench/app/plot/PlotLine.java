package org.gpibworkbench.app.plot;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import javafx.geometry.Point2D;
import javafx.scene.canvas.GraphicsContext;
import org.gpibworkbench.app.plot.DecimatedSeries.Point;

/** One series as it is drawn. */
record PlotLine(Legend.Entry legendEntry, List<Point> points) {
    private static final double WIDTH = 1.5;
    private static final double DOT_SIZE = 3;
    private static final double MARKER_SPACING = 90;

    /**
     * Draws the line one segment at a time. A single path through noisy data crosses itself so often that it takes
     * seconds to render.
     */
    void draw(GraphicsContext graphics, Projection view) {
        graphics.setStroke(legendEntry.colour());
        graphics.setFill(legendEntry.colour());
        graphics.setLineWidth(WIDTH);
        var bars = new MinMaxBars();
        for (int i = 0; i < points.size(); i++) {
            if (isDrawn(i) && isDrawn(i + 1)) {
                Point2D from = pixel(points.get(i), view);
                Point2D to = pixel(points.get(i + 1), view);
                if (to.getX() - from.getX() > 1) {
                    graphics.strokeLine(from.getX(), from.getY(), to.getX(), to.getY());
                } else {
                    bars.add(from, to);
                }
            } else if (isDrawn(i) && !isDrawn(i - 1)) {
                Point2D alone = pixel(points.get(i), view);
                graphics.fillRect(alone.getX() - DOT_SIZE / 2, alone.getY() - DOT_SIZE / 2, DOT_SIZE, DOT_SIZE);
            }
        }
        bars.draw(graphics);
    }

    /** Marks the line with its shape, at intervals. */
    void markAlong(GraphicsContext graphics, Projection view) {
        double next = 0;
        for (Point point : points) {
            double left = view.left(point.x());
            if (left >= next && !point.isGap()) {
                mark(graphics, view, point);
                next = left + MARKER_SPACING;
            }
        }
    }

    void mark(GraphicsContext graphics, Projection view, Point point) {
        graphics.setFill(legendEntry.colour());
        legendEntry.marker().draw(graphics, view.left(point.x()), view.top(point.y()));
    }

    /**
     * Returns the point nearest to the cursor: first by column of pixels, then by height, so that a spike can be read.
     */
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
