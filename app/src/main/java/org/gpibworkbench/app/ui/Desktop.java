package org.gpibworkbench.app.ui;

import javafx.scene.control.DialogPane;

/** The dialogs and system services that a view can use. */
public interface Desktop extends SystemServices {
    /** Shows a dialog, and runs an action when it has closed, however that came about. */
    void dialog(String title, DialogPane content, Runnable closed);

    /** Asks the user to confirm an action, stating its consequence, and runs the action if the user agrees. */
    void confirm(String action, String consequence, Runnable run);

    /** Asks whether to save or discard something, and runs the chosen action. Neither runs if the user cancels. */
    void askToSave(String question, String saveButton, Runnable save, Runnable discard);
}
