package org.gpibworkbench.app.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import org.gpibworkbench.app.explorer.ExplorerItem;
import org.gpibworkbench.app.explorer.ExplorerViewModel;
import org.gpibworkbench.app.explorer.HeadingView;
import org.gpibworkbench.app.explorer.InstrumentViewModel;
import org.gpibworkbench.app.explorer.InterfaceViewModel;
import org.gpibworkbench.app.explorer.ItemMenus;
import org.gpibworkbench.app.interchange.InterchangeViewModel;
import org.gpibworkbench.app.settings.ConfigurationViewModel;
import org.gpibworkbench.app.ui.Command;
import org.gpibworkbench.app.ui.Jobs;
import org.gpibworkbench.app.wizard.WizardView;
import org.kordamp.ikonli.feather.Feather;

/** Everything that the menus and the toolbar offer. */
final class Commands implements ItemMenus {
    /** Page shortcuts use the digits from 1 to 9. */
    private static final int MAX_PAGE_SHORTCUTS = 9;

    final Command addInterface;
    final Command openPlot;
    final Command importSettings;
    final Command exportSettings;
    final Command undo;
    final Command discover;
    final Command refresh;
    final Command scanAll;
    final Command cancel;
    final Command troubleshootAll;
    final List<Command> pages = new ArrayList<>();

    /** The commands that act on the explorer's selection. */
    final ItemCommands selection;

    private final ExplorerViewModel explorer;
    private final Dialogs dialogs;

    Commands(ExplorerViewModel explorer, Dialogs dialogs) {
        ConfigurationViewModel configuration = explorer.configuration();
        Jobs jobs = explorer.jobs();
        BooleanBinding readOnly = configuration.isReadOnly();
        this.explorer = explorer;
        this.dialogs = dialogs;
        selection = new ItemCommands(explorer.selectedProperty(), explorer, dialogs);

        addInterface = new Command(
                "Add Interface…",
                Feather.PLUS,
                "Shortcut+N",
                readOnly,
                () -> explorer.unsaved().leave(() -> WizardView.open(explorer.newWizard(), dialogs)));
        openPlot = new Command("Open Plot…", Feather.IMAGE, "Shortcut+O", () -> dialogs.openPlot(jobs));
        importSettings = new Command(
                "Import…",
                Feather.DOWNLOAD,
                "",
                readOnly,
                () -> dialogs.interchange(
                        "Import", InterchangeViewModel.importing(explorer.workbench(), configuration, jobs)));
        exportSettings = new Command(
                "Export…",
                Feather.UPLOAD,
                "",
                () -> dialogs.interchange(
                        "Export", InterchangeViewModel.exporting(explorer.workbench(), configuration, jobs)));
        undo = new Command(
                "Undo Last Change",
                Feather.CORNER_UP_LEFT,
                "",
                configuration
                        .noticeProperty()
                        .map(notice -> notice.undoable().isEmpty())
                        .orElse(true),
                configuration::undo);
        discover = new Command("Discover Network Devices", Feather.RADIO, "", explorer::discover);
        refresh = new Command("Look for Interfaces", Feather.REFRESH_CW, "Shortcut+R", explorer::refresh);
        scanAll = new Command("Scan All", Feather.LAYERS, "Shift+F5", explorer::scanAll);
        cancel = new Command("Cancel", Feather.X_OCTAGON, "Esc", Bindings.isEmpty(jobs.running()), jobs::cancelAll);
        for (ExplorerItem page : explorer.pinned()) {
            pages.add(new Command(
                    page.title().getValue(),
                    HeadingView.iconOf(page),
                    pages.size() < MAX_PAGE_SHORTCUTS ? "Shortcut+" + (pages.size() + 1) : "",
                    () -> explorer.select(page)));
        }
        troubleshootAll = new Command(
                "Troubleshoot Everything",
                Feather.LIFE_BUOY,
                "Shortcut+T",
                () -> explorer.troubleshoot(Optional.empty()));
    }

    @Override
    public List<MenuItem> itemsFor(ExplorerItem item) {
        var commands = new ItemCommands(new SimpleObjectProperty<>(item), explorer, dialogs);
        if (item instanceof InterfaceViewModel) {
            commands.refreshConnection();
            return Command.grouped(commands.interfaceMenu(), Command::contextItem);
        }
        if (item instanceof InstrumentViewModel) {
            return Command.grouped(commands.instrumentMenu(), Command::contextItem);
        }
        return Stream.of(refresh, discover, addInterface)
                .map(Command::contextItem)
                .toList();
    }

    void fillBusMenu(Menu menu) {
        List<List<Command>> groups = List.of(
                List.of(selection.scan, scanAll, selection.identify, discover),
                List.of(selection.captureScreen, selection.waitForPlot),
                List.of(selection.connect, selection.disconnect),
                List.of(selection.interactive, selection.settings, selection.networkSettings),
                List.of(selection.setAlias, selection.copyName, selection.createTemplate, selection.removeInstrument),
                List.of(cancel));
        menu.getItems().setAll(Command.grouped(groups, Command::menuItem));
        menu.setOnShowing(event -> selection.refreshConnection());
    }
}
