package org.gpibworkbench.app.plot;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.css.PseudoClass;
import javafx.geometry.BoundingBox;
import javafx.geometry.Bounds;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import org.gpibworkbench.app.log.ErrorLog;
import org.jspecify.annotations.Nullable;

/**
 * Lines against shared axes, with zoom, pan and a cursor. The window's thread only ever handles a few points for each
 * pixel: while new ones are picked in the background, it moves and stretches the ones that it has.
 */
public final class PlotView extends Region {
    private static final PseudoClass MOVED = PseudoClass.getPseudoClass("moved");
    private static final AxisScale NUMBERS = new NumberScale();

    private final ObservableList<Series> series = FXCollections.observableArrayList();
    private final Legend legend = new Legend(this::refresh);
    private final Hyperlink showAll = new Hyperlink("Show all");
    private final HBox header = new HBox(legend, showAll);
    private final Axes axes = new Axes();
    private final Canvas canvas = new Canvas();
    private final Crosshair crosshair = new Crosshair();
    private final Viewport viewport = new Viewport(crosshair, this, this::moved);
    private AxisScale xRuler = NUMBERS;
    private List<PlotLine> lines = List.of();
    private boolean sketching;
    private boolean stale;

    public PlotView() {
        getStyleClass().add("plot");
        getStylesheets()
                .add(Objects.requireNonNull(PlotView.class.getResource("plot.css"))
                        .toExternalForm());
        setFocusTraversable(true);
        setAccessibleHelp(Viewport.HELP);
        setMinSize(200, 120);
        setPrefSize(600, 280);
        HBox.setHgrow(legend, Priority.ALWAYS);
        showAll.setMinWidth(USE_PREF_SIZE);
        showAll.setTooltip(new Tooltip(Viewport.HELP));
        showAll.setOnAction(event -> viewport.reset());
        canvas.setManaged(false);
        crosshair.setManaged(false);
        getChildren().addAll(axes, canvas, crosshair, header);
        series.subscribe(() -> {
            lines = List.of();
            legend.list(series);
            viewport.reset();
        });
        header.widthProperty().subscribe(this::moved);
        heightProperty().subscribe(this::draw);
        header.heightProperty().subscribe(this::draw);
    }

    /** Changing this list shows the whole of the new series. */
    public ObservableList<Series> series() {
        return series;
    }

    /** Makes x the seconds since this moment, labelled with the time of day. With null, x is a plain number. */
    public void setTimeOrigin(@Nullable Instant origin) {
        xRuler = origin == null ? NUMBERS : new TimeScale(origin, ZoneId.systemDefault());
        draw();
    }

    /** Reads the series again, keeping the zoom. However often this is called, one reading runs at a time. */
    public void refresh() {
        stale = sketching;
        if (sketching) {
            return;
        }
        sketching = true;
        List<Legend.Entry> shown = legend.shown();
        List<Series> wanted = shown.stream().map(Legend.Entry::series).toList();
        Optional<AxisRange> x = viewport.chosenX();
        int columns = Math.max(1, (int) getWidth());
        var unused = CompletableFuture.supplyAsync(() -> PlotFrame.of(wanted, x, columns))
                .exceptionally(PlotView::failed)
                .thenAcceptAsync(sketch -> take(shown, sketch), Platform::runLater);
    }

    @Override
    protected void layoutChildren() {
        double width = getWidth() - snappedLeftInset() - snappedRightInset();
        header.resizeRelocate(snappedLeftInset(), snappedTopInset(), width, header.prefHeight(width));
    }

    private void moved() {
        showAll.pseudoClassStateChanged(MOVED, viewport.isMoved());
        draw();
        refresh();
    }

    private void take(List<Legend.Entry> shown, PlotFrame sketch) {
        sketching = false;
        if (shown.equals(legend.shown())) {
            viewport.fit(sketch);
            lines = IntStream.range(0, sketch.outlines().size())
                    .mapToObj(i ->
                            new PlotLine(shown.get(i), sketch.outlines().get(i).points()))
                    .toList();
            draw();
        }
        if (stale) {
            refresh();
        }
    }

    private void draw() {
        double top = snappedTopInset() + header.getHeight();
        var room =
                new BoundingBox(snappedLeftInset(), top, header.getWidth(), getHeight() - top - snappedBottomInset());
        Bounds area = axes.arrange(room, viewport.x(), xRuler, viewport.y(), NUMBERS);
        var view = new Projection(viewport.x(), viewport.y(), area.getWidth(), area.getHeight());
        canvas.relocate(area.getMinX(), area.getMinY());
        canvas.setWidth(view.width());
        canvas.setHeight(view.height());
        GraphicsContext pen = canvas.getGraphicsContext2D();
        pen.clearRect(0, 0, view.width(), view.height());
        lines.forEach(line -> line.draw(pen, view));
        if (lines.size() > 1) {
            lines.forEach(line -> line.markAlong(pen, view));
        }
        crosshair.resizeRelocate(area.getMinX(), area.getMinY(), view.width(), view.height());
        crosshair.cover(lines, view, xRuler);
    }

    private static PlotFrame failed(Throwable failure) {
        ErrorLog.report(failure);
        return PlotFrame.EMPTY;
    }
}
