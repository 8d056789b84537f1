package org.gpibworkbench.app.picture;

import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.gpibworkbench.app.ui.Jobs;
import org.gpibworkbench.bridge.format.drawing.Drawing;
import org.gpibworkbench.bridge.format.drawing.DrawingFormat;
import org.gpibworkbench.bridge.format.drawing.DrawingViewport;
import org.gpibworkbench.bridge.format.drawing.Extent;
import org.gpibworkbench.bridge.format.drawing.PenPalette;
import org.gpibworkbench.bridge.format.drawing.RasterDrawing;
import org.gpibworkbench.bridge.format.drawing.Rasterizer;
import org.gpibworkbench.bridge.format.picture.Picture;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.util.io.AtomicFile;
import org.jspecify.annotations.Nullable;

/** A picture and how it is shown. Reading and painting run in the background, so no picture can stall the window. */
public final class PictureViewModel {
    static final double ZOOM_STEP = Math.sqrt(2);
    private static final double MAX_ZOOM = 64;

    final ObjectProperty<PenPalette> palette = new SimpleObjectProperty<>(PenPalette.PAPER);

    private final Jobs jobs;
    private final Consumer<Picture> onExported;
    private final ObjectProperty<@Nullable Picture> picture = new SimpleObjectProperty<>();
    private final ObjectProperty<@Nullable Problem> problem = new SimpleObjectProperty<>();
    private final ObjectProperty<@Nullable RasterDrawing> frame = new SimpleObjectProperty<>();

    /** The magnification, where 1 fits the whole picture. */
    private final DoubleProperty zoom = new SimpleDoubleProperty(1);

    private int quarterTurns;
    private int width;
    private int height;

    /** How far the point at the centre of the view is from the centre of the drawing, in the drawing's units. */
    private double offsetX;

    private double offsetY;

    /** Counts the pictures shown, so that a slow one does not replace a newer one. */
    private int shown;

    /** Counts the pictures removed, so that a frame of one is not shown in place of the next. */
    private int cleared;

    private boolean isPainting;
    private boolean isFrameStale;

    public PictureViewModel(Jobs jobs) {
        this(jobs, exported -> {});
    }

    /** Creates the view model. {@code onExported} is given each picture once it has been saved or copied. */
    public PictureViewModel(Jobs jobs, Consumer<Picture> onExported) {
        this.jobs = jobs;
        this.onExported = onExported;
        palette.subscribe((before, now) -> repaint());
    }

    /** Shows a picture and keeps the zoom and rotation, so that it can be called for each preview as one arrives. */
    public void show(Picture next) {
        shown++;
        problem.set(null);
        picture.set(next);
        repaint();
    }

    /** Removes the picture. The rotation and the pen colours stay, since they suit the instrument's next picture. */
    public void clear() {
        cleared++;
        shown++;
        problem.set(null);
        picture.set(null);
        frame.set(null);
        fit();
    }

    /** Reads a picture in the background, and then shows it or the reason that it cannot be drawn. */
    public void load(Source source) {
        clear();
        int request = shown;
        jobs.runQuietly(
                "Reading the picture",
                job -> source.read(),
                read -> {
                    if (request == shown) {
                        show(read);
                    }
                },
                failure -> {
                    if (request == shown) {
                        problem.set(failure);
                    }
                });
    }

    /** Sets the size of the view, in the screen's own pixels. */
    void resize(int newWidth, int newHeight) {
        width = newWidth;
        height = newHeight;
        repaint();
    }

    void fit() {
        zoom.set(1);
        offsetX = 0;
        offsetY = 0;
        repaint();
    }

    void rotate() {
        quarterTurns = (quarterTurns + 1) % 4;
        fit();
    }

    void zoomBy(double factor) {
        zoomAt(factor, width / 2.0, height / 2.0);
    }

    /** Zooms, and keeps the point that is at this column and row in place. */
    void zoomAt(double factor, double column, double row) {
        double next = Math.min(MAX_ZOOM, zoom.get() * factor);
        if (next < 1.001) {
            fit();
            return;
        }
        double change = next / zoom.get();
        zoom.set(next);
        pan((width / 2.0 - column) * (change - 1), (height / 2.0 - row) * (change - 1));
    }

    /** Drags the picture by some pixels. It stops where the picture's edge would leave the view's. */
    void pan(double right, double down) {
        Picture current = picture.get();
        if (current == null || width == 0 || height == 0) {
            return;
        }
        DrawingViewport view = viewport(current.drawing());
        Extent extent = current.drawing().extent();
        double column = width / 2.0 - right;
        double row = height / 2.0 - down;
        double slackX = extent.width() - Math.abs(view.x(width, height) - view.x(0, 0));
        double slackY = extent.height() - Math.abs(view.y(width, height) - view.y(0, 0));
        offsetX = within(slackX / 2, offsetX + view.x(column, row) - view.centreX());
        offsetY = within(slackY / 2, offsetY + view.y(column, row) - view.centreY());
        repaint();
    }

    /** Paints the whole picture as it would be saved, and hands it over on the JavaFX thread. */
    void copy(Consumer<RasterDrawing> clipboard) {
        Picture copied = current();
        Drawing drawing = copied.drawing();
        DrawingViewport view = DrawingViewport.natural(drawing, quarterTurns);
        PenPalette pens = palette.get();
        jobs.runQuietly(() -> Rasterizer.paint(drawing, view, pens), painted -> {
            clipboard.accept(painted);
            onExported.accept(copied);
            jobs.statusMessageProperty().set("Copied the picture");
        });
    }

    /** Saves the whole picture as it is turned and coloured. A file's extension overrides the chosen format. */
    void save(DrawingFormat chosen, Path file) {
        Drawing drawing = current().drawing();
        PenPalette pens = palette.get();
        int turns = quarterTurns;
        export(file, out -> DrawingFormat.of(file).orElse(chosen).write(drawing, pens, turns, out));
    }

    void saveRaw(Path file) {
        export(file, current().raw()::writeTo);
    }

    String rawFileName() {
        return "screen." + current().format().extension();
    }

    public ReadOnlyObjectProperty<@Nullable Picture> pictureProperty() {
        return picture;
    }

    ReadOnlyObjectProperty<@Nullable Problem> problemProperty() {
        return problem;
    }

    /** The pixels that fill the view. */
    ReadOnlyObjectProperty<@Nullable RasterDrawing> frameProperty() {
        return frame;
    }

    /** Whether there is neither a frame nor a problem to show yet. */
    ObservableValue<Boolean> isWaiting() {
        return frame.isNull().and(problem.isNull());
    }

    ReadOnlyDoubleProperty zoomProperty() {
        return zoom;
    }

    private void export(Path file, AtomicFile.Content content) {
        Picture saved = current();
        problem.set(null);
        jobs.save(file, content, () -> onExported.accept(saved), problem::set);
    }

    private Picture current() {
        return Objects.requireNonNull(picture.get());
    }

    /** Paints one frame at a time. Requests that come meanwhile are served by a single further frame. */
    private void repaint() {
        Picture current = picture.get();
        isFrameStale = isPainting;
        if (isPainting || current == null || width == 0 || height == 0) {
            return;
        }
        isPainting = true;
        DrawingViewport view = viewport(current.drawing());
        PenPalette pens = palette.get();
        int request = cleared;
        jobs.runQuietly(
                "Drawing the picture",
                job -> Rasterizer.paint(current.drawing(), view, pens),
                painted -> endPainting(request, () -> frame.set(painted)),
                failure -> endPainting(request, () -> problem.set(failure)));
    }

    private void endPainting(int request, Runnable showOutcome) {
        isPainting = false;
        if (request == cleared) {
            showOutcome.run();
        }
        if (isFrameStale) {
            repaint();
        }
    }

    private DrawingViewport viewport(Drawing drawing) {
        DrawingViewport whole = DrawingViewport.fitting(drawing, quarterTurns, width, height);
        return new DrawingViewport(
                width,
                height,
                whole.scale() * zoom.get(),
                quarterTurns,
                whole.centreX() + offsetX,
                whole.centreY() + offsetY);
    }

    private static double within(double limit, double value) {
        return limit <= 0 ? 0 : Math.max(-limit, Math.min(limit, value));
    }

    /** Reads a picture. It runs on a background thread. */
    @FunctionalInterface
    public interface Source {
        Picture read() throws GpibException;
    }
}
