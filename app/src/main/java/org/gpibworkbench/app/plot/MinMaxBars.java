package org.gpibworkbench.app.plot;

import java.util.HashMap;
import java.util.Map;
import javafx.geometry.Point2D;
import javafx.scene.canvas.GraphicsContext;

/**
 * Draws the dense parts of a line as one pixel-aligned bar for each column. Without a graphics card, antialiasing
 * thousands of tall strokes would stall the window.
 */
final class MinMaxBars {
    private final Map<Long, Bar> columns = new HashMap<>();

    private record Bar(double top, double bottom) {
        Bar joined(Bar other) {
            return new Bar(Math.min(top, other.top), Math.max(bottom, other.bottom));
        }
    }

    void add(Point2D from, Point2D to) {
        var bar = new Bar(Math.min(from.getY(), to.getY()), Math.max(from.getY(), to.getY()));
        columns.merge((long) Math.floor(from.getX()), bar, Bar::joined);
        columns.merge((long) Math.floor(to.getX()), new Bar(to.getY(), to.getY()), Bar::joined);
    }

    void draw(GraphicsContext graphics) {
        columns.forEach((left, bar) -> {
            double top = Math.floor(bar.top() - 0.5);
            graphics.fillRect(left, top, 1, Math.ceil(bar.bottom() + 0.5) - top);
        });
    }
}
