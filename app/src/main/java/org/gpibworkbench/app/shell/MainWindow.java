package org.gpibworkbench.app.shell;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.Executors;
import javafx.application.Platform;
import javafx.stage.Stage;
import org.gpibworkbench.app.explorer.ExplorerViewModel;
import org.gpibworkbench.app.explorer.InterfaceViewModel;
import org.gpibworkbench.app.log.ErrorLog;
import org.gpibworkbench.app.page.Page;
import org.gpibworkbench.app.settings.ConfigurationViewModel;
import org.gpibworkbench.app.settings.UnsavedChangesGuard;
import org.gpibworkbench.app.ui.Desktop;
import org.gpibworkbench.app.ui.Jobs;
import org.gpibworkbench.app.ui.SystemServices;
import org.gpibworkbench.app.ui.Theme;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.util.Threads;
import org.gpibworkbench.bridge.util.io.FileWatcher;

/** Puts the window together on a stage. */
public final class MainWindow {
    static final String TITLE = "GPIB Workbench";

    private MainWindow() {}

    /** Shows the window. The caller closes the workbench afterwards. */
    public static void show(Stage stage, Workbench workbench, SystemServices host, ErrorLog log) {
        show(stage, workbench, host, log, Pages.ALL);
    }

    static void show(Stage stage, Workbench workbench, SystemServices host, ErrorLog log, List<Page.Factory> pages) {
        useEnglish();
        var jobs = new Jobs(Executors.newCachedThreadPool(Threads.named("workbench-job")), Platform::runLater);
        var dialogs = new Dialogs(stage, host);
        var unsaved = new UnsavedChangesGuard(dialogs::askAboutUnsaved);
        var configuration = new ConfigurationViewModel(workbench, jobs, unsaved);
        var explorer = new ExplorerViewModel(configuration, pages);
        Runnable close = () -> unsaved.leave(() -> confirmClose(explorer.pages(), dialogs, stage::hide));
        var memory = new WindowPreferences(configuration.sideFile("window"));
        var view = new MainView(
                explorer,
                new Commands(explorer, dialogs),
                memory.darkTheme(),
                dialogs,
                new HelpNavigator(stage, jobs, host::browse).commands(),
                close);

        log.setListener(incident -> Platform.runLater(() -> view.report(incident)));

        workbench.warnings().setHandler(warning -> Platform.runLater(() -> view.warn(warning)));
        memory.furnish(stage, view);
        stage.getScene().getStylesheets().add(Theme.stylesheet());
        stage.setTitle(TITLE);
        stage.getIcons().setAll(Theme.icons());
        FileWatcher watch = workbench.file().watch(() -> Platform.runLater(configuration::reload));
        stage.setOnHidden(event -> {
            watch.close();
            explorer.pages().forEach(Page::close);
            explorer.interfaces().forEach(InterfaceViewModel::endInteractive);
            explorer.interfaces().forEach(InterfaceViewModel::endSharing);
        });
        stage.setOnCloseRequest(event -> {
            event.consume();
            close.run();
        });
        stage.show();
        view.requestFocus();
        explorer.refresh();
    }

    /** Asks each page in turn, and closes the window only if all of them agree. */
    private static void confirmClose(List<Page> pages, Desktop desktop, Runnable close) {
        if (pages.isEmpty()) {
            close.run();
        } else {
            pages.get(0).confirmClose(desktop, () -> confirmClose(pages.subList(1, pages.size()), desktop, close));
        }
    }

    /** JavaFX would translate its own buttons and menus, and nothing else is translated. */
    private static void useEnglish() {
        Locale formats = Locale.getDefault(Locale.Category.FORMAT);
        Locale.setDefault(Locale.ENGLISH);
        Locale.setDefault(Locale.Category.FORMAT, formats);
    }
}
