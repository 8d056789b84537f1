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
 * A line plot with shared axes, zoom, pan and a cursor. The JavaFX thread handles only a few points for each pixel.
 * While new points are computed in the background, it shifts and scales the ones that it already has.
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
    private AxisScale xScale = NUMBERS;
    private List<PlotLine> lines = List.of();
    private boolean computing;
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

    /** Returns the plotted series. Changing this list resets the zoom. */
    public ObservableList<Series> series() {
        return series;
    }

    /** Treats x as seconds since {@code origin}, and labels it with the time of day. With null, x is a plain number. */
    public void setTimeOrigin(@Nullable Instant origin) {
        xScale = origin == null ? NUMBERS : new TimeScale(origin, ZoneId.systemDefault());
        draw();
    }

    /** Reads the series again, keeping the zoom. Calls are coalesced, so that only one read runs at a time. */
    public void refresh() {
        stale = computing;
        if (computing) {
            return;
        }
        computing = true;
        List<Legend.Entry> shown = legend.shown();
        List<Series> wanted = shown.stream().map(Legend.Entry::series).toList();
        Optional<AxisRange> x = viewport.chosenX();
        int columns = Math.max(1, (int) getWidth());
        var unused = CompletableFuture.supplyAsync(() -> PlotFrame.of(wanted, x, columns))
                .exceptionally(PlotView::failed)
                .thenAcceptAsync(frame -> showFrame(shown, frame), Platform::runLater);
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

    private void showFrame(List<Legend.Entry> shown, PlotFrame frame) {
        computing = false;
        if (shown.equals(legend.shown())) {
            viewport.fit(frame);
            lines = IntStream.range(0, frame.decimated().size())
                    .mapToObj(i ->
                            new PlotLine(shown.get(i), frame.decimated().get(i).points()))
                    .toList();
            draw();
        }
        if (stale) {
            refresh();
        }
    }

    private void draw() {
        double top = snappedTopInset() + header.getHeight();
        var available =
                new BoundingBox(snappedLeftInset(), top, header.getWidth(), getHeight() - top - snappedBottomInset());
        Bounds area = axes.arrange(available, viewport.x(), xScale, viewport.y(), NUMBERS);
        var view = new Projection(viewport.x(), viewport.y(), area.getWidth(), area.getHeight());
        canvas.relocate(area.getMinX(), area.getMinY());
        canvas.setWidth(view.width());
        canvas.setHeight(view.height());
        GraphicsContext graphics = canvas.getGraphicsContext2D();
        graphics.clearRect(0, 0, view.width(), view.height());
        lines.forEach(line -> line.draw(graphics, view));
        if (lines.size() > 1) {
            lines.forEach(line -> line.markAlong(graphics, view));
        }
        crosshair.resizeRelocate(area.getMinX(), area.getMinY(), view.width(), view.height());
        crosshair.update(lines, view, xScale);
    }

    private static PlotFrame failed(Throwable failure) {
        ErrorLog.report(failure);
        return PlotFrame.EMPTY;
    }
}
