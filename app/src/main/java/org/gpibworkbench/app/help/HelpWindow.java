package org.gpibworkbench.app.help;

import java.util.function.Consumer;
import javafx.geometry.Rectangle2D;
import javafx.scene.Scene;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.gpibworkbench.app.ui.Stages;
import org.gpibworkbench.app.ui.Theme;

/** The help's own window. It has no owner, so that it can go behind the main one, and no dialog blocks it. */
public final class HelpWindow {
    private static final double WIDTH = 880;
    private static final double HEIGHT = 680;

    private final Stage stage = new Stage();
    private final HelpViewModel model;
    private final HelpView view;

    /** Opens the window at a topic, as far to the right of another window as the screen allows. */
    public HelpWindow(Manual manual, String topic, Window beside, Consumer<String> browser) {
        model = new HelpViewModel(manual, topic, browser);
        view = new HelpView(model, stage::hide);
        Rectangle2D screen = Screen.getScreensForRectangle(beside.getX(), beside.getY(), 1, 1).stream()
                .findFirst()
                .orElse(Screen.getPrimary())
                .getVisualBounds();
        var scene = new Scene(view, Math.min(WIDTH, screen.getWidth()), Math.min(HEIGHT, screen.getHeight()));
        scene.getStylesheets().add(Theme.stylesheet());
        stage.titleProperty()
                .bind(model.visitProperty()
                        .map(visit -> visit.location().article().top().title() + " – Help"));
        stage.getIcons().setAll(Theme.icons());
        Stages.setScene(stage, scene, 520, 360);
        stage.setX(Math.min(beside.getX() + beside.getWidth(), screen.getMaxX() - stage.getWidth()));
        stage.setY(Math.max(screen.getMinY(), Math.min(beside.getY(), screen.getMaxY() - stage.getHeight())));
        raise();
        view.start();
    }

    public void open(String topic) {
        raise();
        model.open(topic);
    }

    public void close() {
        stage.hide();
    }

    private void raise() {
        stage.show();
        stage.setIconified(false);
        stage.toFront();
        stage.requestFocus();
        view.requestFocus();
    }
}
