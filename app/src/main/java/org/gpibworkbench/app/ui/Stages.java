package org.gpibworkbench.app.ui;

import javafx.animation.PauseTransition;
import javafx.scene.Scene;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import javafx.util.Duration;

/** Sets the initial and minimum size of a window. */
public final class Stages {
    private static final Duration OPENING = Duration.seconds(1);

    private Stages() {}

    /**
     * Gives a stage a scene, that scene's size, and a minimum size. JavaFX's GTK windows race the window manager as
     * they open, and can end up at their minimum size, so the minimum equals the initial size for the first second.
     */
    public static void setScene(Stage stage, Scene scene, double minWidth, double minHeight) {
        stage.setWidth(scene.getWidth());
        stage.setHeight(scene.getHeight());
        stage.setMinWidth(scene.getWidth());
        stage.setMinHeight(scene.getHeight());
        stage.setScene(scene);
        var opening = new PauseTransition(OPENING);
        opening.setOnFinished(event -> {
            stage.setMinWidth(minWidth);
            stage.setMinHeight(minHeight);
        });
        stage.addEventHandler(WindowEvent.WINDOW_SHOWN, event -> opening.play());
    }
}
