package org.gpibworkbench.measure;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.Labeled;
import javafx.scene.control.ListView;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollBar;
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
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * Puts the real window under each load, and prints the longest that a task then waited for its thread. Each view is
 * opened before its load is timed. GPIB0 has the blocks, and GPIB1 the five instruments.
 */
public final class WindowStalls {
    private static final int BEAT_MILLIS = 2;

    private final AtomicLong longest = new AtomicLong();
    private final Workbench workbench;
    private final Stage stage;

    private WindowStalls(Workbench workbench) {
        this.workbench = workbench;
        stage = onWindow(Stage::new);
    }

    /** Takes a configuration file. */
    public static void main(String[] arguments) {
        Platform.startup(() -> {});
        int status = 1;
        try (var workbench = new Workbench(
                new ConfigFile(Path.of(arguments[0]), InterfaceProviders.ALL), LibraryLocator.in(List.of()))) {
            new WindowStalls(workbench).run();
            status = 0;
        } catch (RuntimeException e) {
            System.err.println(e);
        }
        System.exit(status);
    }

    private void run() {
        act(() -> MainWindow.show(
                stage,
                workbench,
                new DesktopServices(stage, null),
                new ErrorLog(workbench.file().log(), System.err::println)));
        var heart = new Thread(this::beat);
        heart.setDaemon(true);
        heart.start();

        select("GPIB1");
        time("scan and identify", () -> {
            press("Scan");
            await("DM-5");
        });
        openInstrument("22");
        time("1,000 queries", () -> {
            act(() -> ((MenuButton) shown("#more"))
                    .getItems().stream()
                            .filter(item -> "Benchmark This Query".equals(item.getText()))
                            .forEach(MenuItem::fire));
            await(" requests/s");
        });
        openInstrument("10");
        time("a 32 MB block, plotted", () -> {
            press("Query");
            await("32000000 points");
        });
        select("Spy");
        press("Start");
        time("a million calls into Spy", () -> {
            try (Driver driver = workbench.driver()) {
                TraceCost.queries(driver, 1_000_000);
            }
            await("1,000,000 calls");
        });
        time("scrolling through them", () -> {
            var bar = (ScrollBar) onWindow(() -> shown("#callScroll"));
            for (int step = 0; step < 100; step++) {
                act(() -> bar.setValue(bar.getValue() - 9_000));
                pause(20);
            }
        });
        time("filtering them", () -> {
            act(() -> ((TextInputControl) shown("#filterText")).setText("ibwrt"));
            await("500,000");
        });
    }

    private void time(String load, Runnable work) {
        pause(1500);
        longest.set(0);
        work.run();
        pause(1000);
        System.out.println(load + "\t" + longest.get() / 1e6);
    }

    private void beat() {
        while (true) {
            long posted = System.nanoTime();
            act(() -> longest.accumulateAndGet(System.nanoTime() - posted, Math::max));
            pause(BEAT_MILLIS);
        }
    }

    private void openInstrument(String address) {
        select("GPIB0");
        act(() -> ((TextInputControl) shown("#address")).setText(address));
        act(() -> ((ButtonBase) shown("#open")).fire());
        await("Read until");
    }

    private void select(String title) {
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

    private void press(String text) {
        act(() -> ((ButtonBase) stage.getScene().getRoot().lookupAll(".button").stream()
                        .filter(button -> button instanceof Labeled labeled && text.equals(labeled.getText()))
                        .findFirst()
                        .orElseThrow())
                .fire());
    }

    private Node shown(String id) {
        return stage.getScene().lookup(id);
    }

    private void await(String text) {
        var deadline = Deadline.after(Duration.ofSeconds(60));
        while (!onWindow(() -> stage.getScene().getRoot().lookupAll("*").stream()
                .anyMatch(node -> node instanceof Text run && run.getText().contains(text)))) {
            if (deadline.isOver()) {
                throw new IllegalStateException("The window never showed: " + text);
            }
            pause(300);
        }
    }

    private static void pause(int millis) {
        new Cancellation().pause(Duration.ofMillis(millis));
    }

    private static void act(Runnable action) {
        CompletableFuture.runAsync(action, Platform::runLater).join();
    }

    private static <T> T onWindow(Supplier<T> read) {
        return CompletableFuture.supplyAsync(read, Platform::runLater).join();
    }
}
