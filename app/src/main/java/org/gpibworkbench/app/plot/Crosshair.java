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

/** Lies over the lines, and reads out the point of each that is nearest to the mouse. */
final class Crosshair extends Pane {
    private static final double GAP = 8;

    private final Canvas marks = new Canvas();
    private final Label readout = new Label();
    private final AxisScale yRuler = new NumberScale();
    private AxisScale xRuler = yRuler;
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

    void cover(List<PlotLine> lines, Projection view, AxisScale xRuler) {
        this.lines = lines;
        this.view = view;
        this.xRuler = xRuler;
        point(mouse);
    }

    /** The readout keeps to the corner away from the mouse. */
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
        GraphicsContext pen = marks.getGraphicsContext2D();
        pen.clearRect(0, 0, marks.getWidth(), marks.getHeight());
        List<String> rows = new ArrayList<>();
        for (PlotLine line : lines) {
            at.flatMap(cursor -> line.nearest(cursor, view)).ifPresent(point -> {
                mark(pen, line, point);
                rows.add("%s: %s at %s"
                        .formatted(
                                line.look().series().name(),
                                point.isGap() ? "no value" : yRuler.exact(point.y()),
                                xRuler.exact(point.x())));
            });
        }
        readout.setText(String.join("\n", rows));
        requestLayout();
    }

    private void mark(GraphicsContext pen, PlotLine line, Point point) {
        pen.setFill(line.look().colour());
        pen.fillRect(view.left(point.x()) - 0.25, 0, 0.5, view.height());
        if (!point.isGap()) {
            line.mark(pen, view, point);
        }
    }
}
