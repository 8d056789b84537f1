package org.gpibworkbench.app.shell;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import javafx.animation.PauseTransition;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.geometry.Rectangle2D;
import javafx.scene.Scene;
import javafx.scene.input.MouseEvent;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.util.Duration;
import org.gpibworkbench.app.ui.SideFile;
import org.gpibworkbench.app.ui.Stages;
import org.gpibworkbench.app.ui.Theme;

/** The window's theme, size and layout, from one launch to the next. Where it goes is left to the desktop. */
final class WindowPreferences {
    private static final String THEME = "theme";
    private static final String DARK = "dark";
    private static final String LAYOUT = "layout.";
    private static final String WIDTH = "width";
    private static final String HEIGHT = "height";
    private static final String MAXIMISED = "maximised";
    private static final String DIVIDER = "divider";
    private static final double USUAL_WIDTH = 1024;
    private static final double USUAL_HEIGHT = 700;
    private static final double LEAST_WIDTH = 900;
    private static final double LEAST_HEIGHT = 600;

    /** Dragging an edge changes the size many times a second. */
    private static final Duration SETTLING = Duration.millis(300);

    private final SideFile file;
    private final Map<String, String> layout;

    WindowPreferences(SideFile file) {
        this.file = file;
        layout = new HashMap<>(file.under(LAYOUT));
    }

    /** Applies the theme, now and whenever the property changes. */
    BooleanProperty darkTheme() {
        var dark = new SimpleBooleanProperty(file.under(THEME).containsValue(DARK));
        Theme.use(dark.get());
        dark.addListener((property, before, now) -> {
            Theme.use(now);
            file.replace(THEME, Map.of("", now ? DARK : "light"));
        });
        return dark;
    }

    /** Gives a stage its scene, as large as it was or as the screen now allows. */
    void furnish(Stage stage, MainView view) {
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        double width = number(WIDTH, USUAL_WIDTH, LEAST_WIDTH, screen.getWidth());
        double height = number(HEIGHT, USUAL_HEIGHT, LEAST_HEIGHT, screen.getHeight());
        Stages.setScene(stage, new Scene(view, width, height), LEAST_WIDTH, LEAST_HEIGHT);
        stage.setMaximized(Boolean.parseBoolean(layout.get(MAXIMISED)));
        DoubleProperty divider = view.dividerProperty();
        divider.set(number(DIVIDER, 0.27, 0.05, 0.7));

        var settled = new PauseTransition(SETTLING);
        settled.setOnFinished(event -> remember(stage, divider.get()));
        // The divider also shifts by itself in the first layout, and merely opening the window is to write no file.
        view.addEventFilter(MouseEvent.MOUSE_DRAGGED, event -> settled.playFromStart());
        Stream.of(stage.widthProperty(), stage.heightProperty(), stage.maximizedProperty())
                .forEach(size -> size.addListener((property, before, now) -> settled.playFromStart()));
    }

    private void remember(Stage stage, double divider) {
        if (stage.isShowing()) {
            layout.put(MAXIMISED, String.valueOf(stage.isMaximized()));
            if (!stage.isMaximized() && !stage.isFullScreen()) {
                layout.put(WIDTH, String.valueOf(stage.getWidth()));
                layout.put(HEIGHT, String.valueOf(stage.getHeight()));
            }
            // The tree keeps its width when the window is maximised, so this is its share of the usual width.
            double usual = number(WIDTH, USUAL_WIDTH, LEAST_WIDTH, Double.MAX_VALUE);
            layout.put(DIVIDER, String.valueOf(divider * stage.getWidth() / usual));
            file.replace(LAYOUT, layout);
        }
    }

    private double number(String key, double usual, double least, double most) {
        String saved = layout.getOrDefault(key, "");
        return Math.max(least, Math.min(most, saved.matches("\\d+(\\.\\d+)?") ? Double.parseDouble(saved) : usual));
    }
}
