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

/** Keeps the window's theme, size and layout between launches. The desktop decides the window's position. */
final class WindowPreferences {
    private static final String THEME = "theme";
    private static final String DARK = "dark";
    private static final String LAYOUT = "layout.";
    private static final String WIDTH = "width";
    private static final String HEIGHT = "height";
    private static final String MAXIMISED = "maximised";
    private static final String DIVIDER = "divider";
    private static final double DEFAULT_WIDTH = 1024;
    private static final double DEFAULT_HEIGHT = 700;
    private static final double MIN_WIDTH = 900;
    private static final double MIN_HEIGHT = 600;

    /** Saving is delayed, because dragging an edge changes the size many times a second. */
    private static final Duration SAVE_DELAY = Duration.millis(300);

    private final SideFile file;
    private final Map<String, String> layout;

    WindowPreferences(SideFile file) {
        this.file = file;
        layout = new HashMap<>(file.under(LAYOUT));
    }

    /** Returns the dark theme property. The theme is applied now and whenever the property changes. */
    BooleanProperty darkTheme() {
        var dark = new SimpleBooleanProperty(file.under(THEME).containsValue(DARK));
        Theme.use(dark.get());
        dark.addListener((property, before, now) -> {
            Theme.use(now);
            file.replace(THEME, Map.of("", now ? DARK : "light"));
        });
        return dark;
    }

    /** Gives the stage its scene and restores the saved layout, limiting the size to that of the screen. */
    void applyLayout(Stage stage, MainView view) {
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        double width = number(WIDTH, DEFAULT_WIDTH, MIN_WIDTH, screen.getWidth());
        double height = number(HEIGHT, DEFAULT_HEIGHT, MIN_HEIGHT, screen.getHeight());
        Stages.setScene(stage, new Scene(view, width, height), MIN_WIDTH, MIN_HEIGHT);
        stage.setMaximized(Boolean.parseBoolean(layout.get(MAXIMISED)));
        DoubleProperty divider = view.dividerProperty();
        divider.set(number(DIVIDER, 0.27, 0.05, 0.7));

        var saveTimer = new PauseTransition(SAVE_DELAY);
        saveTimer.setOnFinished(event -> saveLayout(stage, divider.get()));
        // Only dragging counts: the first layout also moves the divider, and opening the window must write no file.
        view.addEventFilter(MouseEvent.MOUSE_DRAGGED, event -> saveTimer.playFromStart());
        Stream.of(stage.widthProperty(), stage.heightProperty(), stage.maximizedProperty())
                .forEach(size -> size.addListener((property, before, now) -> saveTimer.playFromStart()));
    }

    private void saveLayout(Stage stage, double divider) {
        if (stage.isShowing()) {
            layout.put(MAXIMISED, String.valueOf(stage.isMaximized()));
            if (!stage.isMaximized() && !stage.isFullScreen()) {
                layout.put(WIDTH, String.valueOf(stage.getWidth()));
                layout.put(HEIGHT, String.valueOf(stage.getHeight()));
            }
            // The tree keeps its width when the window is maximised, so its share of the normal width is saved.
            double normalWidth = number(WIDTH, DEFAULT_WIDTH, MIN_WIDTH, Double.MAX_VALUE);
            layout.put(DIVIDER, String.valueOf(divider * stage.getWidth() / normalWidth));
            file.replace(LAYOUT, layout);
        }
    }

    private double number(String key, double defaultValue, double min, double max) {
        String saved = layout.getOrDefault(key, "");
        return Math.max(min, Math.min(max, saved.matches("\\d+(\\.\\d+)?") ? Double.parseDouble(saved) : defaultValue));
    }
}
