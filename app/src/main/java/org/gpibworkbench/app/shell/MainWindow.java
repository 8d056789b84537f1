package org.gpibworkbench.app.shell;

import java.util.Map;
import java.util.concurrent.Executors;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Scene;
import javafx.stage.Stage;
import org.gpibworkbench.app.explorer.ExplorerViewModel;
import org.gpibworkbench.app.explorer.InterfaceViewModel;
import org.gpibworkbench.app.log.ErrorLog;
import org.gpibworkbench.app.settings.ConfigurationViewModel;
import org.gpibworkbench.app.settings.Unsaved;
import org.gpibworkbench.app.ui.Host;
import org.gpibworkbench.app.ui.Jobs;
import org.gpibworkbench.app.ui.SideFile;
import org.gpibworkbench.app.ui.Theme;
import org.gpibworkbench.bridge.bench.Workbench;
import org.gpibworkbench.bridge.config.FileWatch;

/** Puts the window together on a stage. */
public final class MainWindow {
    static final String TITLE = "GPIB Workbench";

    private static final String THEME = "theme";
    private static final String DARK = "dark";

    private MainWindow() {}

    /** Shows the window. The caller closes the workbench afterwards. */
    public static void show(Stage stage, Workbench workbench, Host host, ErrorLog log) {
        var jobs = new Jobs(Executors.newCachedThreadPool(MainWindow::daemon), Platform::runLater);
        var dialogs = new Dialogs(stage, host);
        var unsaved = new Unsaved(dialogs::askAboutUnsaved);
        var configuration = new ConfigurationViewModel(workbench, jobs, unsaved);
        var explorer = new ExplorerViewModel(configuration);
        Runnable close = () -> unsaved.leave(() -> explorer.spy().leave(dialogs, stage::hide));
        var view = new MainView(
                explorer,
                new Commands(explorer, dialogs),
                rememberedTheme(configuration.sideFile("window")),
                dialogs,
                new HelpDesk(stage, jobs, host::browse).commands(),
                close);

        log.setListener(incident -> Platform.runLater(() -> view.report(incident)));

        var scene = new Scene(view, 1024, 700);
        scene.getStylesheets().add(Theme.stylesheet());
        stage.setScene(scene);
        stage.setTitle(TITLE);
        stage.getIcons().setAll(Theme.icons());
        stage.setMinWidth(900);
        stage.setMinHeight(600);
        FileWatch watch = workbench.file().watch(() -> Platform.runLater(configuration::reload));
        stage.setOnHidden(event -> {
            watch.close();
            explorer.live().stop();
            explorer.spy().stop();
            explorer.interfaces().forEach(InterfaceViewModel::endInteractive);
            explorer.interfaces().forEach(InterfaceViewModel::endSharing);
        });
        stage.setOnCloseRequest(event -> {
            event.consume();
            close.run();
        });
        stage.show();
        explorer.refresh();
    }

    private static BooleanProperty rememberedTheme(SideFile state) {
        var dark = new SimpleBooleanProperty(state.under(THEME).containsValue(DARK));
        Theme.use(dark.get());
        dark.addListener((property, before, now) -> {
            Theme.use(now);
            state.replace(THEME, Map.of("", now ? DARK : "light"));
        });
        return dark;
    }

    private static Thread daemon(Runnable work) {
        var thread = new Thread(work, "workbench-job");
        thread.setDaemon(true);
        return thread;
    }
}
