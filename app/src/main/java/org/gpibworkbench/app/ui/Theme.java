package org.gpibworkbench.app.ui;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import java.util.List;
import java.util.Objects;
import javafx.application.Application;
import javafx.scene.image.Image;

/** The appearance of every window. One stylesheet serves both themes, because it names colours by role. */
public final class Theme {
    private static final List<Integer> ICON_SIZES = List.of(32, 64, 256);

    private Theme() {}

    public static void use(boolean dark) {
        Application.setUserAgentStylesheet((dark ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheet());
    }

    public static String stylesheet() {
        return resource("workbench.css");
    }

    public static List<Image> icons() {
        return ICON_SIZES.stream()
                .map(size -> new Image(resource("icon-" + size + ".png")))
                .toList();
    }

    private static String resource(String name) {
        return Objects.requireNonNull(Theme.class.getResource(name), name).toExternalForm();
    }
}
