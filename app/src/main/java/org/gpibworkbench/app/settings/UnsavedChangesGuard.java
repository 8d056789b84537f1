package org.gpibworkbench.app.settings;

import org.jspecify.annotations.Nullable;

/**
 * Asks the user before leaving an editor that has unsaved changes. As a result, only one editor at a time can have any.
 */
public final class UnsavedChangesGuard {
    private final Question question;
    private @Nullable Editor editor;

    public UnsavedChangesGuard(Question question) {
        this.question = question;
    }

    public boolean hasChanges() {
        return editor != null && editor.hasChanges();
    }

    /**
     * Runs {@code next} immediately if there are no changes, and otherwise after they are saved or discarded. It does
     * not run if the user cancels.
     */
    public void leave(Runnable next) {
        Editor changed = editor;
        if (changed == null || !hasChanges()) {
            next.run();
            return;
        }
        question.ask(changed.title(), () -> changed.save(next), () -> {
            changed.revert();
            next.run();
        });
    }

    void abandon(Editor model) {
        editor = model.equals(editor) ? null : editor;
    }

    /** Notes that an editor has been changed. */
    public void editing(Editor model) {
        editor = model;
    }

    /** Something that holds changes until they are saved. */
    public interface Editor {
        /** Returns what is being edited, to follow "Save the changes to". */
        String title();

        boolean hasChanges();

        /** Saves the changes, and runs {@code next} if that succeeds. */
        void save(Runnable next);

        void revert();
    }

    /**
     * Asks the user whether to save or discard changes, and runs the chosen action. Neither runs if the user cancels.
     */
    public interface Question {
        void ask(String subject, Runnable save, Runnable discard);
    }
}
