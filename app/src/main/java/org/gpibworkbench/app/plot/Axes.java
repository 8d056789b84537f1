package org.gpibworkbench.app.plot;

import java.util.List;
import javafx.geometry.BoundingBox;
import javafx.geometry.Bounds;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.shape.Line;
import javafx.scene.shape.Rectangle;
import javafx.scene.text.Text;
import org.gpibworkbench.app.plot.AxisScale.Tick;

/** The frame, the grid and the labels. They are nodes, so that the stylesheet reaches them. */
final class Axes extends Group {
    private static final double X_SPACING = 100;
    private static final double Y_SPACING = 36;
    private static final double GAP = 6;

    /** The labels are monospaced, so their room is known before they have been styled. */
    private static final double LABEL_CHARACTER = 6.7;

    private static final double LABEL_HEIGHT = 14;

    Axes() {
        setManaged(false);
        setMouseTransparent(true);
    }

    /** Fills some room, and tells which part of it is left for the lines. */
    Bounds arrange(Bounds room, AxisRange x, AxisScale xRuler, AxisRange y, AxisScale yRuler) {
        double height = Math.max(1, Math.floor(room.getHeight() - LABEL_HEIGHT - 2 * GAP));
        List<Tick> rows = yRuler.ticks(y, Math.max(3, (int) (height / Y_SPACING)));
        double margin = Math.ceil(rows.stream().mapToDouble(Axes::width).max().orElse(0)) + GAP;
        var view = new Projection(x, y, Math.max(1, Math.floor(room.getWidth() - margin - 1)), height);
        var area = new BoundingBox(room.getMinX() + margin, room.getMinY() + GAP, view.width(), height);

        getChildren().clear();
        add(new Rectangle(area.getMinX() + 0.5, area.getMinY() + 0.5, view.width(), height), "frame");
        for (Tick tick : rows) {
            double top = crisp(area.getMinY() + view.top(tick.value()));
            add(new Line(area.getMinX() + 1, top, area.getMaxX(), top), "grid");
            add(new Text(area.getMinX() - GAP - width(tick), top, tick.label()), "tick");
        }
        for (Tick tick : xRuler.ticks(x, Math.max(3, (int) (view.width() / X_SPACING)))) {
            double left = crisp(area.getMinX() + view.left(tick.value()));
            double start = Math.min(left - width(tick) / 2, room.getMaxX() - width(tick));
            add(new Line(left, area.getMinY() + 1, left, area.getMaxY()), "grid");
            add(new Text(start, area.getMaxY() + GAP + LABEL_HEIGHT / 2, tick.label()), "tick");
        }
        return area;
    }

    private void add(Node node, String styleClass) {
        node.getStyleClass().add(styleClass);
        getChildren().add(node);
    }

    private static double width(Tick tick) {
        return tick.label().length() * LABEL_CHARACTER;
    }

    /** A line one pixel wide is sharp only through the middle of its pixels. */
    private static double crisp(double position) {
        return Math.floor(position) + 0.5;
    }
}
