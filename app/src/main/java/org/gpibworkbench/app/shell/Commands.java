package org.gpibworkbench.app.shell;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.MenuItem;
import org.gpibworkbench.app.explorer.ExplorerItem;
import org.gpibworkbench.app.explorer.ExplorerViewModel;
import org.gpibworkbench.app.explorer.InstrumentViewModel;
import org.gpibworkbench.app.explorer.InterfaceViewModel;
import org.gpibworkbench.app.ui.Command;
import org.gpibworkbench.app.ui.Jobs;
import org.gpibworkbench.app.ui.Nodes;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.kordamp.ikonli.feather.Feather;

/** Everything that the menus and the toolbar offer. Each command acts on the explorer's selection. */
final class Commands {
    final Command addInterface;
    final Command removeInterface;
    final Command refresh;
    final Command scan;
    final Command scanAll;
    final Command identify;
    final Command cancel;
    final Command copyName;

    Commands(ExplorerViewModel explorer, Jobs jobs, Dialogs dialogs) {
        ObservableValue<ExplorerItem> selected = explorer.selectedProperty();
        // Null while the selection has no interface, or is no instrument; the commands are then disabled.
        ObservableValue<InterfaceViewModel> bus =
                selected.map(item -> item.owner().orElse(null));
        ObservableValue<InstrumentViewModel> instrument =
                selected.map(item -> item instanceof InstrumentViewModel one ? one : null);

        addInterface = new Command(
                "Add Interface…", Feather.PLUS, "Shortcut+N", () -> dialogs.addInterface(explorer.newInterface()));
        removeInterface = new Command(
                "Remove Interface…",
                Feather.TRASH_2,
                "",
                bus.map(one -> one.name().equals(InterfaceName.DEMO)).orElse(true),
                () -> confirmRemoval(bus.getValue(), explorer, dialogs));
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
            commands = Stream.of(scan, identify, removeInterface);
        } else if (item instanceof InstrumentViewModel) {
            commands = Stream.of(identify, copyName);
        } else {
            commands = Stream.of(refresh, addInterface);
        }
        return commands.map(Command::contextItem).toList();
    }

    private static void confirmRemoval(InterfaceViewModel bus, ExplorerViewModel explorer, Dialogs dialogs) {
        dialogs.confirmRemoval(bus.name(), () -> explorer.remove(bus));
    }
}
