package org.gpibworkbench.app.ui;

import java.io.IOException;
import java.io.UncheckedIOException;
import javafx.fxml.FXMLLoader;
import javafx.scene.Parent;

/** Loads a view's layout: {@code FooView} is the root and the controller of the {@code Foo.fxml} beside it. */
public final class Fxml {
    private Fxml() {}

    public static void load(Parent view) {
        String file = view.getClass().getSimpleName().replaceFirst("View$", ".fxml");
        var loader = new FXMLLoader(view.getClass().getResource(file));
        loader.setRoot(view);
        loader.setController(view);
        try {
            loader.load();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
