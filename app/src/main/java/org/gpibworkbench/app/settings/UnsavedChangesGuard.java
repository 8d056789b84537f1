package org.gpibworkbench.app.settings;

import org.jspecify.annotations.Nullable;

/** Stands between the user and leaving an editor that has changes. Since it does, only one editor can have any. */
public final class UnsavedChangesGuard {
    private final Question question;
    private @Nullable SettingsViewModel editor;

    public UnsavedChangesGuard(Question question) {
        this.question = question;
    }

    public boolean hasChanges() {
        return editor != null && editor.changedProperty().get();
    }

    /** Goes on at once, or once the changes are saved or discarded, or not at all. */
    public void leave(Runnable onward) {
        SettingsViewModel changed = editor;
        if (changed == null || !hasChanges()) {
            onward.run();
            return;
        }
        question.ask(changed.title(), () -> changed.save(onward), () -> {
            changed.revert();
            onward.run();
        });
    }

    /** For an editor whose subject has gone, so that there is nothing left to ask about. */
    public void abandon(SettingsViewModel model) {
        editor = model.equals(editor) ? null : editor;
    }

    void editing(SettingsViewModel model) {
        editor = model;
    }

    /** Asks what to do with the changes to something, and runs one of the two unless the user stays. */
    public interface Question {
        void ask(String subject, Runnable save, Runnable discard);
    }
}
