package org.gpibworkbench.app.ui;

import javafx.scene.control.DialogPane;

/** What a view can ask of its surroundings. */
public interface Desktop {
    /** Shows a dialog, and runs an action when it has closed, however that came about. */
    void dialog(String title, DialogPane content, Runnable closed);

    /** Opens a page in the user's browser. */
    void browse(String url);
}
