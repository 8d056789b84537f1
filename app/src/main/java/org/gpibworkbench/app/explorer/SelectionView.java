package org.gpibworkbench.app.explorer;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.fxml.FXML;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.VBox;
import org.gpibworkbench.app.communicator.CommunicatorView;
import org.gpibworkbench.app.interactive.InteractiveView;
import org.gpibworkbench.app.live.LiveView;
import org.gpibworkbench.app.network.NetworkView;
import org.gpibworkbench.app.settings.SettingsView;
import org.gpibworkbench.app.settings.SettingsViewModel;
import org.gpibworkbench.app.settings.Unsaved;
import org.gpibworkbench.app.templates.TemplatesView;
import org.gpibworkbench.app.ui.Command;
import org.gpibworkbench.app.ui.Desktop;
import org.gpibworkbench.app.ui.Fxml;
import org.jspecify.annotations.Nullable;

/** The selected item's heading and tabs. */
public final class SelectionView extends VBox {
    private final ExplorerViewModel model;
    private final Command addInterface;
    private final Desktop desktop;
    /** Tabs are built when first shown and then kept, so each is found as it was left. */
    private final Map<ExplorerItem, List<Tab>> built = new HashMap<>();

    private boolean switching;

    @FXML
    private HeadingView heading;

    @FXML
    private TabPane tabs;

    public SelectionView(ExplorerViewModel model, Command addInterface, Desktop desktop) {
        this.desktop = desktop;
        this.model = model;
        this.addInterface = addInterface;
        Fxml.load(this);
        model.selectedProperty().subscribe(this::show);
        tabs.getSelectionModel().selectedItemProperty().subscribe(this::guard);
    }

    private void show(ExplorerItem item) {
        built.keySet()
                .removeIf(other -> other.owner()
                        .filter(owner -> !model.interfaces().contains(owner))
                        .isPresent());
        boolean hadFocus = isFocusWithin();
        heading.show(item, item.isSimulated());
        switching = true;
        tabs.getTabs().setAll(built.computeIfAbsent(item, this::tabsOf));
        tabs.getSelectionModel().selectFirst();
        switching = false;
        if (hadFocus) {
            Platform.runLater(tabs.getTabs().get(0).getContent()::requestFocus);
        }
    }

    /** A tab pane cannot refuse a click, so the editor is put back while the user is asked. */
    private void guard(@Nullable Tab left, @Nullable Tab entered) {
        Unsaved unsaved = model.configuration().unsaved();
        if (!switching && unsaved.exists()) {
            Platform.runLater(() -> {
                switching = true;
                tabs.getSelectionModel().select(left);
                switching = false;
                unsaved.leave(() -> {
                    if (tabs.getTabs().contains(entered)) {
                        tabs.getSelectionModel().select(entered);
                    }
                });
            });
        }
    }

    private List<Tab> tabsOf(ExplorerItem item) {
        if (item instanceof InterfaceViewModel bus) {
            return List.of(
                    new Tab("Instruments", new InterfaceView(bus, model::select, model::discover)),
                    interactiveTab(bus),
                    settingsTab(bus::settings, bus::check));
        }
        if (item instanceof InstrumentViewModel instrument) {
            return List.of(
                    new Tab("Communicator", new CommunicatorView(instrument.communicator())),
                    new Tab("Details", new InstrumentView(instrument)),
                    settingsTab(instrument::settings, () -> {}));
        }
        if (item instanceof Page page) {
            return List.of(
                    switch (page) {
                        case OVERVIEW -> new Tab("Overview", new OverviewView(model, addInterface));
                        case LIVE -> new Tab("Readings", new LiveView(model.live()));
                        case TEMPLATES -> new Tab("Templates", new TemplatesView(model.templates()));
                        case NETWORK -> new Tab("Devices", new NetworkView(model.network(), desktop));
                    });
        }
        return List.of(new Tab("Driver", new DriverView(model.driver(), model::refresh, addInterface.action())));
    }

    private static Tab interactiveTab(InterfaceViewModel bus) {
        var tab = new Tab("Interactive Control");
        tab.setOnSelectionChanged(event -> {
            if (tab.isSelected()) {
                if (tab.getContent() == null) {
                    tab.setContent(new InteractiveView(bus.interactive()));
                }
                Platform.runLater(tab.getContent()::requestFocus);
            }
        });
        return tab;
    }

    private static Tab settingsTab(Supplier<SettingsViewModel> editor, Runnable onShown) {
        var tab = new Tab("Settings");
        tab.setOnSelectionChanged(event -> {
            if (tab.isSelected()) {
                if (tab.getContent() == null) {
                    tab.setContent(new SettingsView(editor.get()));
                }
                onShown.run();
            }
        });
        return tab;
    }
}
