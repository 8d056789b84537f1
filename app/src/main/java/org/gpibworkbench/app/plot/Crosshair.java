package org.gpibworkbench.app.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.geometry.Point2D;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.Label;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Pane;
import org.gpibworkbench.app.plot.DecimatedSeries.Point;

/** An overlay that shows, for each line, the value of the point nearest to the mouse. */
final class Crosshair extends Pane {
    private static final double GAP = 8;

    private final Canvas marks = new Canvas();
    private final Label readout = new Label();
    private final AxisScale yScale = new NumberScale();
    private AxisScale xScale = yScale;
    private List<PlotLine> lines = List.of();
    private Projection view = new Projection(AxisRange.UNIT, AxisRange.UNIT, 1, 1);
    private Optional<Point2D> mouse = Optional.empty();

    Crosshair() {
        getStyleClass().add("crosshair");
        readout.getStyleClass().add("readout");
        readout.setMouseTransparent(true);
        readout.visibleProperty().bind(readout.textProperty().isNotEmpty());
        marks.widthProperty().bind(widthProperty());
        marks.heightProperty().bind(heightProperty());
        getChildren().addAll(marks, readout);
        addEventHandler(MouseEvent.MOUSE_MOVED, event -> point(Optional.of(new Point2D(event.getX(), event.getY()))));
        addEventHandler(MouseEvent.MOUSE_DRAGGED, event -> point(Optional.empty()));
        addEventHandler(MouseEvent.MOUSE_EXITED, event -> point(Optional.empty()));
    }

    void update(List<PlotLine> lines, Projection view, AxisScale xScale) {
        this.lines = lines;
        this.view = view;
        this.xScale = xScale;
        point(mouse);
    }

    /** Places the readout in the corner farthest from the mouse. */
    @Override
    protected void layoutChildren() {
        readout.autosize();
        boolean onLeft = mouse.filter(at -> at.getX() > getWidth() / 2).isPresent();
        boolean onTop = mouse.filter(at -> at.getY() > getHeight() / 2).isPresent();
        readout.relocate(
                onLeft ? GAP : getWidth() - readout.getWidth() - GAP,
                onTop ? GAP : getHeight() - readout.getHeight() - GAP);
    }

    private void point(Optional<Point2D> at) {
        mouse = at;
        GraphicsContext graphics = marks.getGraphicsContext2D();
        graphics.clearRect(0, 0, marks.getWidth(), marks.getHeight());
        List<String> rows = new ArrayList<>();
        for (PlotLine line : lines) {
            at.flatMap(cursor -> line.nearest(cursor, view)).ifPresent(point -> {
                mark(graphics, line, point);
                rows.add("%s: %s at %s"
                        .formatted(
                                line.legendEntry().series().name(),
                                point.isGap() ? "no value" : yScale.exact(point.y()),
                                xScale.exact(point.x())));
            });
        }
        readout.setText(String.join("\n", rows));
        requestLayout();
    }

    private void mark(GraphicsContext graphics, PlotLine line, Point point) {
        graphics.setFill(line.legendEntry().colour());
        graphics.fillRect(view.left(point.x()) - 0.25, 0, 0.5, view.height());
        if (!point.isGap()) {
            line.mark(graphics, view, point);
        }
    }
}
