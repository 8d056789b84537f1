package org.gpibworkbench.app.shell;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import org.gpibworkbench.app.explorer.ExplorerItem;
import org.gpibworkbench.app.explorer.ExplorerViewModel;
import org.gpibworkbench.app.explorer.InstrumentViewModel;
import org.gpibworkbench.app.explorer.InterfaceViewModel;
import org.gpibworkbench.app.explorer.ItemTab;
import org.gpibworkbench.app.network.NetworkSettingsView;
import org.gpibworkbench.app.ui.Command;
import org.gpibworkbench.app.ui.Nodes;
import org.gpibworkbench.bridge.core.message.DeviceCommand;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.kordamp.ikonli.feather.Feather;

/** The commands that act on one item of the explorer. Each is disabled while it does not apply to the item. */
final class ItemCommands {
    final Command scan;
    final Command identify;
    final Command captureScreen;
    final Command waitForPlot;
    final Command connect;
    final Command disconnect;
    final Command removeInterface;
    final Command setAlias;
    final Command copyName;
    final Command createTemplate;
    final Command removeInstrument;
    final Command interactive;
    final Command settings;
    final Command networkSettings;

    private final ExplorerViewModel explorer;
    private final ObservableValue<ExplorerItem> item;

    /** The item's interface, or null if it has none. */
    private final ObservableValue<InterfaceViewModel> bus;

    /** The item, or null if it is not an instrument. */
    private final ObservableValue<InstrumentViewModel> instrument;

    ItemCommands(ObservableValue<ExplorerItem> item, ExplorerViewModel explorer, Dialogs dialogs) {
        this.explorer = explorer;
        this.item = item;
        bus = item.map(one -> one.owner().orElse(null));
        instrument = item.map(any -> any instanceof InstrumentViewModel one ? one : null);
        BooleanBinding writable = explorer.configuration().isReadOnly().not();

        scan = command(
                "Scan",
                Feather.SEARCH,
                "F5",
                bus,
                one -> one.scanner().busyProperty().not(),
                one -> one.scanner().scan());
        identify = command(
                "Identify with *IDN?",
                Feather.TAG,
                "Shortcut+I",
                bus,
                one -> one.scanner().busyProperty().not().and(Bindings.isNotEmpty(one.instruments())),
                one -> Optional.ofNullable(instrument.getValue())
                        .ifPresentOrElse(InstrumentViewModel::identify, one.scanner()::identifyAll));
        captureScreen = command(
                "Capture Screen",
                ItemTab.SCREEN.icon(),
                "Shortcut+P",
                instrument,
                ItemCommands::always,
                explorer::captureScreen);
        waitForPlot = command(
                "Wait for a Plot…",
                ItemTab.PLOTTER.icon(),
                "Shortcut+Shift+P",
                bus,
                ItemCommands::always,
                one -> explorer.showTab(one, ItemTab.PLOTTER));
        connect = command(
                "Connect",
                Feather.LINK,
                "",
                bus,
                one -> one.status().canConnect(),
                one -> one.connection().connect());
        disconnect = command(
                "Disconnect",
                Feather.SLASH,
                "",
                bus,
                one -> one.status().canDisconnect(),
                one -> one.connection().disconnect());
        removeInterface = command(
                "Remove Interface…",
                Feather.TRASH_2,
                "",
                bus,
                one -> writable.map(may -> may && !one.name().equals(InterfaceName.DEMO)),
                one -> dialogs.confirmRemoval(one.name(), () -> explorer.remove(one)));
        setAlias = command("Set Alias…", Feather.EDIT_2, "F2", instrument, one -> writable, explorer::editAlias);
        copyName = command(
                "Copy VISA Name",
                Feather.COPY,
                "Shortcut+Shift+C",
                instrument,
                ItemCommands::always,
                one -> Nodes.copyToClipboard(one.resource().toString()));
        createTemplate = command(
                "Create a Template", Feather.BOOKMARK, "", instrument, one -> writable, explorer::createTemplate);
        removeInstrument = command(
                "Remove Instrument", Feather.TRASH_2, "", instrument, one -> writable, InstrumentViewModel::remove);
        interactive = command(
                ItemTab.INTERACTIVE.title(),
                ItemTab.INTERACTIVE.icon(),
                "",
                bus,
                ItemCommands::always,
                one -> explorer.showInteractive(item.getValue()));
        settings = tab(ItemTab.SETTINGS);
        networkSettings = command(
                "Network Settings…",
                Feather.GLOBE,
                "",
                bus,
                explorer::hasNetworkSettings,
                one -> NetworkSettingsView.open(explorer.newNetworkSettings(one), dialogs));
    }

    /** Updates Connect and Disconnect. Call it when a menu that has them opens. */
    void refreshConnection() {
        item.getValue().owner().ifPresent(owner -> owner.connection().refresh());
    }

    /** Returns the context menu of an interface, as groups of commands. */
    List<List<Command>> interfaceMenu() {
        return List.of(
                List.of(scan, identify, waitForPlot),
                List.of(interactive, spy(), tab(ItemTab.BUS), tab(ItemTab.SHARE), troubleshoot()),
                List.of(connect, disconnect),
                networkSettings.disabled().getValue()
                        ? List.of(settings, removeInterface)
                        : List.of(settings, networkSettings, removeInterface));
    }

    /** Returns the context menu of an instrument, as groups of commands. */
    List<List<Command>> instrumentMenu() {
        Command live = command(
                "Live Readings", Feather.TRENDING_UP, "", instrument, ItemCommands::always, explorer::showLiveReadings);
        return List.of(
                List.of(tab(ItemTab.COMMUNICATOR), captureScreen, interactive, live, spy(), troubleshoot()),
                List.of(
                        identify,
                        control(DeviceCommand.POLL, Feather.HELP_CIRCLE),
                        control(DeviceCommand.CLEAR, Feather.X_CIRCLE),
                        control(DeviceCommand.LOCAL, Feather.UNLOCK)),
                List.of(setAlias, copyName, createTemplate),
                List.of(tab(ItemTab.DETAILS), settings, removeInstrument));
    }

    private Command tab(ItemTab tab) {
        return command(
                tab.title(), tab.icon(), "", bus, ItemCommands::always, one -> explorer.showTab(item.getValue(), tab));
    }

    /** Creates a command that runs in the Communicator, whose transcript shows the result. */
    private Command control(DeviceCommand control, Feather icon) {
        return command(
                control.toString(),
                icon,
                "",
                instrument,
                ItemCommands::always,
                one -> explorer.showCommunicator(one, communicator -> communicator.control(control)));
    }

    private Command spy() {
        return new Command("Spy", Feather.EYE, "", explorer::showSpy);
    }

    private Command troubleshoot() {
        return command(
                "Troubleshoot",
                Feather.LIFE_BUOY,
                "",
                bus,
                ItemCommands::always,
                one -> explorer.troubleshoot(Optional.of(one.name())));
    }

    /** Creates a command that is enabled while there is a target and the condition holds for it. */
    private static <T> Command command(
            String text,
            Feather icon,
            String shortcut,
            ObservableValue<T> target,
            Function<T, ObservableValue<Boolean>> enabled,
            Consumer<T> action) {
        ObservableValue<Boolean> disabled =
                target.flatMap(enabled).map(yes -> !yes).orElse(true);
        return new Command(text, icon, shortcut, disabled, () -> action.accept(target.getValue()));
    }

    private static ObservableValue<Boolean> always(Object target) {
        return new SimpleBooleanProperty(true);
    }
}
