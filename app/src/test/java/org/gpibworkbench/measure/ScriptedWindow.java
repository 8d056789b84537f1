package org.gpibworkbench.measure;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Labeled;
import javafx.scene.control.ListView;
import javafx.scene.control.TextInputControl;
import javafx.scene.control.TreeView;
import javafx.scene.text.Text;
import javafx.stage.Stage;
import org.gpibworkbench.app.explorer.ExplorerItem;
import org.gpibworkbench.app.log.ErrorLog;
import org.gpibworkbench.app.shell.DesktopServices;
import org.gpibworkbench.app.shell.MainWindow;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.backend.ni488.LibraryLocator;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.util.time.Deadline;

/** The real window, with the means for a measurement to operate it from another thread. */
final class ScriptedWindow {
    final Workbench workbench;
    private final Stage stage = onWindow(Stage::new);

    private ScriptedWindow(Workbench workbench) {
        this.workbench = workbench;
        act(() -> MainWindow.show(
                stage,
                workbench,
                new DesktopServices(stage, null),
                new ErrorLog(workbench.file().log(), System.err::println)));
    }

    /** Opens the window on a configuration file, runs the script, and ends the process. */
    static void run(String configFile, Consumer<ScriptedWindow> script) {
        Platform.startup(() -> {});
        int status = 1;
        try (var workbench = new Workbench(
                new ConfigFile(Path.of(configFile), InterfaceProviders.ALL), LibraryLocator.in(List.of()))) {
            script.accept(new ScriptedWindow(workbench));
            status = 0;
        } catch (RuntimeException e) {
            System.err.println(e);
        }
        System.exit(status);
    }

    /** Replaces the text of a field or of an editable list. */
    void type(String id, String text) {
        act(() -> {
            Node node = shown(id);
            (node instanceof ComboBox<?> list ? list.getEditor() : (TextInputControl) node).setText(text);
        });
    }

    void select(String title) {
        await(title);
        act(() -> {
            var tree = (TreeView<?>) shown("#explorer");
            var pinned = (ListView<?>) shown("#pinned");
            IntStream.range(0, tree.getExpandedItemCount())
                    .filter(row -> isTitled(tree.getTreeItem(row).getValue(), title))
                    .forEach(row -> tree.getSelectionModel().select(row));
            IntStream.range(0, pinned.getItems().size())
                    .filter(row -> isTitled(pinned.getItems().get(row), title))
                    .forEach(row -> pinned.getSelectionModel().select(row));
        });
        pause(1000);
    }

    private static boolean isTitled(Object item, String title) {
        return ((ExplorerItem) item).title().getValue().equals(title);
    }

    void press(String text) {
        act(() -> ((ButtonBase) stage.getScene().getRoot().lookupAll(".button").stream()
                        .filter(button -> button instanceof Labeled labeled && text.equals(labeled.getText()))
                        .findFirst()
                        .orElseThrow())
                .fire());
    }

    Node shown(String id) {
        return stage.getScene().lookup(id);
    }

    void await(String text) {
        var deadline = Deadline.after(Duration.ofSeconds(60));
        while (!onWindow(() -> stage.getScene().getRoot().lookupAll("*").stream()
                .anyMatch(node -> node instanceof Text run && run.getText().contains(text)))) {
            if (deadline.isOver()) {
                throw new IllegalStateException("The window never showed: " + text);
            }
            pause(300);
        }
    }

    static void pause(int millis) {
        new Cancellation().pause(Duration.ofMillis(millis));
    }

    static void act(Runnable action) {
        CompletableFuture.runAsync(action, Platform::runLater).join();
    }

    static <T> T onWindow(Supplier<T> read) {
        return CompletableFuture.supplyAsync(read, Platform::runLater).join();
    }
}
