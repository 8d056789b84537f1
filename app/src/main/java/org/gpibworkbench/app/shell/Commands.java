package org.gpibworkbench.app.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.MenuItem;
import org.gpibworkbench.app.explorer.ExplorerItem;
import org.gpibworkbench.app.explorer.ExplorerViewModel;
import org.gpibworkbench.app.explorer.HeadingView;
import org.gpibworkbench.app.explorer.InstrumentViewModel;
import org.gpibworkbench.app.explorer.InterfaceViewModel;
import org.gpibworkbench.app.interchange.InterchangeViewModel;
import org.gpibworkbench.app.settings.ConfigurationViewModel;
import org.gpibworkbench.app.ui.Command;
import org.gpibworkbench.app.ui.Jobs;
import org.gpibworkbench.app.ui.Nodes;
import org.gpibworkbench.app.wizard.WizardViewModel;
import org.gpibworkbench.bridge.backend.InterfaceProvider;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.kordamp.ikonli.feather.Feather;

/** Everything that the menus and the toolbar offer. Each command acts on the explorer's selection. */
final class Commands {
    /** Page shortcuts use the digits from 1 to 9. */
    private static final int MAX_PAGE_SHORTCUTS = 9;

    final Command addInterface;
    final Command removeInterface;
    final Command importSettings;
    final Command exportSettings;
    final Command undo;
    final Command discover;
    final Command connect;
    final Command disconnect;
    final Command createTemplate;
    final Command removeInstrument;
    final Command refresh;
    final Command scan;
    final Command scanAll;
    final Command identify;
    final Command cancel;
    final Command copyName;
    final Command troubleshoot;
    final Command troubleshootAll;
    final List<Command> pages = new ArrayList<>();

    Commands(ExplorerViewModel explorer, Dialogs dialogs) {
        ConfigurationViewModel configuration = explorer.configuration();
        Jobs jobs = configuration.jobs();
        BooleanBinding readOnly = configuration.isReadOnly();
        ObservableValue<ExplorerItem> selected = explorer.selectedProperty();
        // These are null while the selection has no interface or is not an instrument, which disables the commands.
        ObservableValue<InterfaceViewModel> bus =
                selected.map(item -> item.owner().orElse(null));
        ObservableValue<InstrumentViewModel> instrument =
                selected.map(item -> item instanceof InstrumentViewModel one ? one : null);

        addInterface = new Command(
                "Add Interface…",
                Feather.PLUS,
                "Shortcut+N",
                readOnly,
                () -> configuration
                        .unsaved()
                        .leave(() -> dialogs.addInterface(
                                new WizardViewModel(configuration, explorer.freeNames(), explorer::select))));
        removeInterface = new Command(
                "Remove Interface…",
                Feather.TRASH_2,
                "",
                bus.flatMap(one -> readOnly.map(locked -> locked || one.name().equals(InterfaceName.DEMO)))
                        .orElse(true),
                () -> confirmRemoval(bus.getValue(), explorer, dialogs));
        importSettings = new Command(
                "Import…",
                Feather.DOWNLOAD,
                "",
                readOnly,
                () -> dialogs.interchange("Import", InterchangeViewModel.importing(configuration)));
        exportSettings = new Command(
                "Export…",
                Feather.UPLOAD,
                "",
                () -> dialogs.interchange("Export", InterchangeViewModel.exporting(configuration)));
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
        connect = new Command(
                "Connect",
                Feather.LINK,
                "",
                bus.map(one -> false).orElse(true),
                () -> bus.getValue().connect());
        disconnect = new Command(
                "Disconnect",
                Feather.SLASH,
                "",
                bus.flatMap(one -> one.configProperty()
                                .map(config -> !InterfaceProvider.of(config).connectsOnRequest()))
                        .orElse(true),
                () -> bus.getValue().disconnect());
        createTemplate = new Command(
                "Create a Template",
                Feather.BOOKMARK,
                "",
                instrument.flatMap(one -> readOnly).orElse(true),
                () -> explorer.createTemplate(instrument.getValue()));
        removeInstrument = new Command(
                "Remove Instrument",
                Feather.TRASH_2,
                "",
                instrument.flatMap(one -> readOnly).orElse(true),
                () -> instrument.getValue().remove());
        refresh = new Command("Look for Interfaces", Feather.REFRESH_CW, "Shortcut+R", explorer::refresh);
        scan = new Command(
                "Scan",
                Feather.SEARCH,
                "F5",
                bus.flatMap(InterfaceViewModel::busyProperty).orElse(true),
                () -> bus.getValue().scan());
        scanAll = new Command("Scan All", Feather.LAYERS, "Shift+F5", explorer::scanAll);
        identify = new Command(
                "Identify with *IDN?",
                Feather.TAG,
                "Shortcut+I",
                bus.flatMap(one -> one.busyProperty().or(Bindings.isEmpty(one.instruments())))
                        .orElse(true),
                () -> Optional.ofNullable(instrument.getValue())
                        .ifPresentOrElse(InstrumentViewModel::identify, bus.getValue()::identifyAll));
        cancel = new Command("Cancel", Feather.X_OCTAGON, "Esc", Bindings.isEmpty(jobs.running()), jobs::cancelAll);
        for (ExplorerItem page : explorer.pinned()) {
            pages.add(new Command(
                    page.title().getValue(),
                    HeadingView.iconOf(page),
                    pages.size() < MAX_PAGE_SHORTCUTS ? "Shortcut+" + (pages.size() + 1) : "",
                    () -> explorer.select(page)));
        }
        troubleshoot = new Command("Troubleshoot", Feather.LIFE_BUOY, "", explorer::troubleshootSelection);
        troubleshootAll = new Command(
                "Troubleshoot Everything",
                Feather.LIFE_BUOY,
                "Shortcut+T",
                () -> explorer.troubleshoot(Optional.empty()));
        copyName = new Command(
                "Copy VISA Name",
                Feather.COPY,
                "Shortcut+Shift+C",
                instrument.map(one -> false).orElse(true),
                () -> Nodes.copyToClipboard(instrument.getValue().resource().toString()));
    }

    List<MenuItem> contextMenu(ExplorerItem item) {
        Stream<Command> commands;
        if (item instanceof InterfaceViewModel) {
            commands = Stream.of(scan, identify, connect, disconnect, troubleshoot, removeInterface);
        } else if (item instanceof InstrumentViewModel) {
            commands = Stream.of(identify, copyName, createTemplate, removeInstrument);
        } else {
            commands = Stream.of(refresh, discover, addInterface);
        }
        return commands.map(Command::contextItem).toList();
    }

    private static void confirmRemoval(InterfaceViewModel bus, ExplorerViewModel explorer, Dialogs dialogs) {
        dialogs.confirmRemoval(bus.name(), () -> explorer.remove(bus));
    }
}
