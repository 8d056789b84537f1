package org.gpibworkbench.app.ui;

import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.stage.Stage;
import javafx.stage.Window;
import javafx.stage.WindowEvent;
import javafx.util.Duration;
import javafx.util.Subscription;

/** Sets the size and the position with which a window opens. */
public final class Stages {
    private static final Duration OPENING = Duration.seconds(1);

    private Stages() {}

    /**
     * Gives a stage a scene, that scene's size, and a minimum size. JavaFX's GTK windows race the window manager as
     * they open, and can end up at their minimum size, so the minimum equals the size for a second after each opening.
     */
    public static void setScene(Stage stage, Scene scene, double minWidth, double minHeight) {
        stage.setWidth(scene.getWidth());
        stage.setHeight(scene.getHeight());
        stage.setScene(scene);
        var opening = new PauseTransition(OPENING);
        opening.setOnFinished(event -> {
            stage.setMinWidth(minWidth);
            stage.setMinHeight(minHeight);
        });
        stage.addEventHandler(WindowEvent.WINDOW_SHOWING, event -> {
            stage.setMinWidth(stage.getWidth());
            stage.setMinHeight(stage.getHeight());
        });
        stage.addEventHandler(WindowEvent.WINDOW_SHOWN, event -> opening.playFromStart());
    }

    /**
     * Keeps a window that has just been shown where it was put. The race with the window manager can also move it to the
     * top left corner, with its title bar off the screen, so such a move is undone during the first second.
     */
    public static void holdPosition(Window window) {
        double x = window.getX();
        double y = window.getY();
        Subscription undoing = window.yProperty()
                .subscribe(() -> Platform.runLater(() -> {
                    if (window.getX() <= 0 && window.getY() <= 0 && (window.getX() < x || window.getY() < y)) {
                        window.setX(x);
                        window.setY(y);
                    }
                }));
        var opening = new PauseTransition(OPENING);
        opening.setOnFinished(event -> undoing.unsubscribe());
        opening.play();
    }
}
