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
import org.gpibworkbench.app.ui.SideFiles;
import org.gpibworkbench.app.ui.SystemServices;
import org.gpibworkbench.app.ui.Theme;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.util.Threads;
import org.gpibworkbench.bridge.util.io.FileWatcher;

/** Assembles the main window on a stage. */
public final class MainWindow {
    static final String TITLE = "GPIB Workbench";

    private MainWindow() {}

    /** Shows the window. The caller closes the workbench afterwards. */
    public static void show(Stage stage, Workbench workbench, SystemServices services, ErrorLog log) {
        show(stage, workbench, services, log, Pages.ALL);
    }

    static void show(
            Stage stage, Workbench workbench, SystemServices services, ErrorLog log, List<Page.Factory> pages) {
        useEnglish();
        var jobs = new Jobs(Executors.newCachedThreadPool(Threads.named("workbench-job")), Platform::runLater);
        var dialogs = new Dialogs(stage, services);
        var unsaved = new UnsavedChangesGuard(dialogs::askAboutUnsaved);
        var configuration = new ConfigurationViewModel(workbench, jobs, unsaved);
        var sideFiles = new SideFiles(workbench.file().path(), jobs);
        var explorer = new ExplorerViewModel(workbench, jobs, configuration, unsaved, sideFiles, pages);
        Runnable closePages = () -> confirmClose(explorer.pages(), dialogs, stage::hide);
        Runnable close = () -> unsaved.leave(() -> explorer.unsavedPictures().confirmClose(dialogs, closePages));
        var preferences = new WindowPreferences(sideFiles.get("window"));
        var pageHost = new PageHost(stage, explorer, dialogs, preferences);
        var view = new MainView(
                explorer,
                new Commands(explorer, dialogs),
                preferences.darkTheme(),
                dialogs,
                pageHost,
                new HelpNavigator(stage, jobs, services::browse).commands(),
                close);

        log.setListener(incident -> Platform.runLater(() -> view.report(incident)));

        workbench.warnings().setHandler(warning -> Platform.runLater(() -> view.warn(warning)));
        preferences.applyLayout(stage, view);
        stage.getScene().getStylesheets().addAll(Theme.stylesheet(), PageHost.stylesheet());
        stage.setTitle(TITLE);
        stage.getIcons().setAll(Theme.icons());
        FileWatcher watcher = workbench.file().watch(() -> Platform.runLater(configuration::reload));
        stage.setOnHidden(event -> {
            watcher.close();
            pageHost.close();
            explorer.pages().forEach(Page::close);
            explorer.interfaces().forEach(InterfaceViewModel::stopCaptures);
            explorer.interfaces().forEach(InterfaceViewModel::endInteractive);
            explorer.interfaces().forEach(InterfaceViewModel::endSharing);
        });
        stage.setOnCloseRequest(event -> {
            event.consume();
            close.run();
        });
        stage.show();
        view.requestFocus();
        pageHost.start();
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

    /** Keeps JavaFX's own buttons and menus in English, since the rest of the window is not translated. */
    private static void useEnglish() {
        Locale formats = Locale.getDefault(Locale.Category.FORMAT);
        Locale.setDefault(Locale.ENGLISH);
        Locale.setDefault(Locale.Category.FORMAT, formats);
    }
}
