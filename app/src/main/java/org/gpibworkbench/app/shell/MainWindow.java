package org.gpibworkbench.app.shell;

import java.util.concurrent.Executors;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Scene;
import javafx.stage.Stage;
import org.gpibworkbench.app.explorer.ExplorerViewModel;
import org.gpibworkbench.app.ui.Jobs;
import org.gpibworkbench.app.ui.Theme;
import org.gpibworkbench.bridge.bench.Workbench;

/** Puts the window together on a stage. */
public final class MainWindow {
    static final String TITLE = "GPIB Workbench";

    private MainWindow() {}

    /** Shows the window. The caller closes the workbench afterwards. */
    public static void show(Stage stage, Workbench workbench) {
        var jobs = new Jobs(Executors.newCachedThreadPool(MainWindow::daemon), Platform::runLater);
        var explorer = new ExplorerViewModel(workbench, jobs);
        var dialogs = new Dialogs(stage);
        var view = new MainView(
                explorer,
                jobs,
                new Commands(explorer, jobs, dialogs),
                rememberedTheme(new WindowState(workbench.configurationFile()), jobs),
                () -> dialogs.about(workbench.configurationFile()));

        var scene = new Scene(view, 1024, 700);
        scene.getStylesheets().add(Theme.stylesheet());
        stage.setScene(scene);
        stage.setTitle(TITLE);
        stage.getIcons().setAll(Theme.icons());
        stage.setMinWidth(900);
        stage.setMinHeight(600);
        stage.show();
        explorer.refresh();
    }

    private static BooleanProperty rememberedTheme(WindowState state, Jobs jobs) {
        var dark = new SimpleBooleanProperty(state.isDark());
        Theme.use(dark.get());
        dark.addListener((property, before, now) -> {
            Theme.use(now);
            state.setDark(now);
            // The status bar reports a failure, and that is enough for a theme.
            jobs.start("Remembering the theme", job -> state.save(), () -> {}, problem -> {});
        });
        return dark;
    }

    private static Thread daemon(Runnable work) {
        var thread = new Thread(work, "workbench-job");
        thread.setDaemon(true);
        return thread;
    }
}
