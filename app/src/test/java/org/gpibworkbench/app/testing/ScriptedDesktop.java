package org.gpibworkbench.app.testing;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import javafx.scene.control.DialogPane;
import org.gpibworkbench.app.ui.Desktop;

/** Records the questions that a view model asks, so that a test can answer them. Files are saved in a folder. */
public final class ScriptedDesktop implements Desktop {
    /** The actions of the buttons that have been offered, by their text. */
    public final Map<String, Runnable> buttons = new HashMap<>();

    public Path folder;
    public Path fileToOpen;

    public ScriptedDesktop(Path folder) {
        this.folder = folder;
    }

    @Override
    public void confirm(String action, String consequence, Runnable run) {
        buttons.put(action, run);
    }

    @Override
    public void askToSave(String question, String saveButton, Runnable save, Runnable discard) {
        buttons.putAll(Map.of(saveButton, save, "Discard", discard));
    }

    @Override
    public Optional<Path> chooseFile() {
        return Optional.of(fileToOpen);
    }

    @Override
    public Optional<Path> chooseFolder() {
        return Optional.of(folder);
    }

    @Override
    public Optional<Path> chooseNewFile(String suggestedName) {
        return Optional.of(folder.resolve(suggestedName));
    }

    @Override
    public void dialog(String title, DialogPane content, Runnable closed) {
        throw new AssertionError("A view model opened the dialog " + title);
    }

    @Override
    public void browse(String url) {
        throw new AssertionError("A view model opened " + url);
    }
}
