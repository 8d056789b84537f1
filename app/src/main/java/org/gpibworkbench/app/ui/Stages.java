package org.gpibworkbench.app.ui;

import javafx.animation.PauseTransition;
import javafx.scene.Scene;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import javafx.util.Duration;

/** The size of a window. */
public final class Stages {
    private static final Duration OPENING = Duration.seconds(1);

    private Stages() {}

    /**
     * Gives a stage a scene, that scene's size, and a least size. JavaFX's GTK windows race the window manager as they open, and can end
     * up at their least size, so for a moment the two are the same.
     */
    public static void setScene(Stage stage, Scene scene, double leastWidth, double leastHeight) {
        stage.setWidth(scene.getWidth());
        stage.setHeight(scene.getHeight());
        stage.setMinWidth(scene.getWidth());
        stage.setMinHeight(scene.getHeight());
        stage.setScene(scene);
        var opening = new PauseTransition(OPENING);
        opening.setOnFinished(event -> {
            stage.setMinWidth(leastWidth);
            stage.setMinHeight(leastHeight);
        });
        stage.addEventHandler(WindowEvent.WINDOW_SHOWN, event -> opening.play());
    }
}
