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

/** The plot's frame, grid and labels. They are nodes, so that the stylesheet applies to them. */
final class Axes extends Group {
    private static final double X_SPACING = 100;
    private static final double Y_SPACING = 36;
    private static final double GAP = 6;

    /** The labels are monospaced, so their width is known before CSS is applied. */
    private static final double LABEL_CHAR_WIDTH = 6.7;

    private static final double LABEL_HEIGHT = 14;

    Axes() {
        setManaged(false);
        setMouseTransparent(true);
    }

    /** Lays out the axes within the available bounds, and returns the area that remains for the lines. */
    Bounds arrange(Bounds available, AxisRange x, AxisScale xScale, AxisRange y, AxisScale yScale) {
        double height = Math.max(1, Math.floor(available.getHeight() - LABEL_HEIGHT - 2 * GAP));
        List<Tick> rows = yScale.ticks(y, Math.max(3, (int) (height / Y_SPACING)));
        double margin = Math.ceil(rows.stream().mapToDouble(Axes::width).max().orElse(0)) + GAP;
        var view = new Projection(x, y, Math.max(1, Math.floor(available.getWidth() - margin - 1)), height);
        var area = new BoundingBox(available.getMinX() + margin, available.getMinY() + GAP, view.width(), height);

        getChildren().clear();
        add(new Rectangle(area.getMinX() + 0.5, area.getMinY() + 0.5, view.width(), height), "frame");
        for (Tick tick : rows) {
            double top = crisp(area.getMinY() + view.top(tick.value()));
            add(new Line(area.getMinX() + 1, top, area.getMaxX(), top), "grid");
            add(new Text(area.getMinX() - GAP - width(tick), top, tick.label()), "tick");
        }
        for (Tick tick : xScale.ticks(x, Math.max(3, (int) (view.width() / X_SPACING)))) {
            double left = crisp(area.getMinX() + view.left(tick.value()));
            double start = Math.min(left - width(tick) / 2, available.getMaxX() - width(tick));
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
        return tick.label().length() * LABEL_CHAR_WIDTH;
    }

    /** Snaps a position to the centre of a pixel, where a line one pixel wide is drawn sharply. */
    private static double crisp(double position) {
        return Math.floor(position) + 0.5;
    }
}
