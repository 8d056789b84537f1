package org.gpibworkbench.app.plot;

import java.util.Optional;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;

/** The part of the plot that the user has zoomed or panned to. Any other axis is fitted to the data. */
final class Viewport {
    static final String HELP = """
            Zoom: the wheel, or + and −
            Zoom vertically: Shift and the wheel, or Page Up and Page Down
            Pan: drag, or the arrow keys
            Show everything: double-click, or Home""";

    private static final double ZOOM_STEP = 0.8;
    private static final double PAN_STEP = 0.1;
    private static final double PIXELS_PER_NOTCH = 40;

    private final Node area;
    private final Runnable changed;
    private Optional<AxisRange> chosenX = Optional.empty();
    private Optional<AxisRange> chosenY = Optional.empty();
    private PlotFrame fitted = PlotFrame.EMPTY;
    private Point2D dragStart = Point2D.ZERO;

    /** Handles the mouse on {@code area}, and the keyboard on {@code focus}. */
    Viewport(Node area, Node focus, Runnable changed) {
        this.area = area;
        this.changed = changed;
        area.setOnScroll(this::scroll);
        area.setOnMouseDragged(this::drag);
        area.setOnMousePressed(event -> {
            focus.requestFocus();
            dragStart = fraction(event.getX(), event.getY());
            if (event.getClickCount() == 2) {
                reset();
            }
        });
        focus.setOnKeyPressed(this::press);
    }

    Optional<AxisRange> chosenX() {
        return chosenX;
    }

    boolean isMoved() {
        return chosenX.isPresent() || chosenY.isPresent();
    }

    AxisRange x() {
        return chosenX.orElse(fitted.x());
    }

    AxisRange y() {
        return chosenY.orElse(fitted.y());
    }

    void fit(PlotFrame frame) {
        fitted = frame;
    }

    void reset() {
        chosenX = Optional.empty();
        chosenY = Optional.empty();
        changed.run();
    }

    private void scroll(ScrollEvent event) {
        // Some platforms report the wheel as horizontal scrolling while Shift is down.
        double notches = (event.getDeltaY() + (event.isShiftDown() ? event.getDeltaX() : 0)) / PIXELS_PER_NOTCH;
        zoom(Math.pow(ZOOM_STEP, notches), fraction(event.getX(), event.getY()), event.isShiftDown());
        event.consume();
    }

    /**
     * Pans the plot. No drag is exactly horizontal, so y stays fitted to the data until the user has zoomed it or
     * panned it by keyboard.
     */
    private void drag(MouseEvent event) {
        Point2D now = fraction(event.getX(), event.getY());
        Point2D moved = dragStart.subtract(now);
        dragStart = now;
        chosenY = chosenY.map(range -> range.shifted(moved.getY()));
        chooseX(x().shifted(moved.getX()));
    }

    private void press(KeyEvent event) {
        var middle = new Point2D(0.5, 0.5);
        switch (event.getCode()) {
            case PLUS, ADD, EQUALS -> zoom(ZOOM_STEP, middle, false);
            case MINUS, SUBTRACT -> zoom(1 / ZOOM_STEP, middle, false);
            case PAGE_UP -> zoom(ZOOM_STEP, middle, true);
            case PAGE_DOWN -> zoom(1 / ZOOM_STEP, middle, true);
            case LEFT -> chooseX(x().shifted(-PAN_STEP));
            case RIGHT -> chooseX(x().shifted(PAN_STEP));
            case UP -> chooseY(y().shifted(PAN_STEP));
            case DOWN -> chooseY(y().shifted(-PAN_STEP));
            case HOME -> reset();
            default -> {
                return;
            }
        }
        event.consume();
    }

    private void zoom(double factor, Point2D anchor, boolean vertically) {
        if (vertically) {
            chooseY(y().scaled(factor, anchor.getY()));
        } else {
            chooseX(x().scaled(factor, anchor.getX()));
        }
    }

    private void chooseX(AxisRange range) {
        chosenX = Optional.of(range);
        changed.run();
    }

    private void chooseY(AxisRange range) {
        chosenY = Optional.of(range);
        changed.run();
    }

    private Point2D fraction(double left, double top) {
        return new Point2D(
                left / area.getLayoutBounds().getWidth(),
                1 - top / area.getLayoutBounds().getHeight());
    }
}
