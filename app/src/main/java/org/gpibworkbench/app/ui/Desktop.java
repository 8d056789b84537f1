package org.gpibworkbench.app.ui;

import javafx.scene.control.DialogPane;

/** What a view can ask of its surroundings. */
public interface Desktop extends SystemServices {
    /** Shows a dialog, and runs an action when it has closed, however that came about. */
    void dialog(String title, DialogPane content, Runnable closed);

    /** Says what an action will do, and runs it unless the user thinks better of it. */
    void confirm(String action, String consequence, Runnable run);

    /** Asks whether to save something, and runs one of the two actions unless the user stays. */
    void askToSave(String question, String saveButton, Runnable save, Runnable discard);
}
