package org.gpibworkbench.app.shell;

import java.io.File;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.application.HostServices;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;
import javafx.stage.Window;
import org.gpibworkbench.app.ui.SystemServices;
import org.jspecify.annotations.Nullable;

/** The desktop's browser and file dialogs. Each file dialog opens in the folder that was used last. */
public final class DesktopServices implements SystemServices {
    private final Window owner;
    private final HostServices services;
    private final FileChooser chooser = new FileChooser();

    public DesktopServices(Window owner, HostServices services) {
        this.owner = owner;
        this.services = services;
    }

    @Override
    public void browse(String url) {
        services.showDocument(url);
    }

    @Override
    public Optional<Path> chooseFile() {
        return choose("Open", "", () -> chooser.showOpenDialog(PageWindow.activeOr(owner)));
    }

    @Override
    public Optional<Path> chooseFolder() {
        var folders = new DirectoryChooser();
        folders.setTitle("Choose a Folder");
        return Optional.ofNullable(folders.showDialog(PageWindow.activeOr(owner)))
                .map(File::toPath);
    }

    @Override
    public Optional<Path> chooseNewFile(String suggestedName) {
        return choose("Save As", suggestedName, () -> chooser.showSaveDialog(PageWindow.activeOr(owner)));
    }

    private Optional<Path> choose(String title, String name, Supplier<@Nullable File> dialog) {
        chooser.setTitle(title);
        chooser.setInitialFileName(name);
        chooser.setInitialDirectory(Optional.ofNullable(chooser.getInitialDirectory())
                .filter(File::isDirectory)
                .orElse(null));
        Optional<File> file = Optional.ofNullable(dialog.get());
        file.map(File::getParentFile).ifPresent(chooser::setInitialDirectory);
        return file.map(File::toPath);
    }
}
