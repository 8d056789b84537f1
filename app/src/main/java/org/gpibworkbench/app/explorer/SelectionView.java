package org.gpibworkbench.app.explorer;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javafx.application.Platform;
import javafx.fxml.FXML;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.VBox;
import org.gpibworkbench.app.communicator.CommunicatorView;
import org.gpibworkbench.app.ui.Fxml;

/** The selected item's heading and tabs. */
public final class SelectionView extends VBox {
    private final ExplorerViewModel model;
    private final Runnable addInterface;

    /** Tabs are built when first shown and then kept, so each is found as it was left. */
    private final Map<ExplorerItem, List<Tab>> built = new HashMap<>();

    @FXML
    private HeadingView heading;

    @FXML
    private TabPane tabs;

    public SelectionView(ExplorerViewModel model, Runnable addInterface) {
        this.model = model;
        this.addInterface = addInterface;
        Fxml.load(this);
        model.selectedProperty().subscribe(this::show);
    }

    private void show(ExplorerItem item) {
        built.keySet()
                .removeIf(other -> other.owner()
                        .filter(owner -> !model.interfaces().contains(owner))
                        .isPresent());
        boolean hadFocus = isFocusWithin();
        heading.show(item, item.isSimulated());
        tabs.getTabs().setAll(built.computeIfAbsent(item, this::tabsOf));
        tabs.getSelectionModel().selectFirst();
        if (hadFocus) {
            Platform.runLater(tabs.getTabs().get(0).getContent()::requestFocus);
        }
    }

    private List<Tab> tabsOf(ExplorerItem item) {
        if (item instanceof InterfaceViewModel bus) {
            return List.of(new Tab("Instruments", new InterfaceView(bus, model::select)));
        }
        if (item instanceof InstrumentViewModel instrument) {
            return List.of(
                    new Tab("Communicator", new CommunicatorView(instrument.communicator())),
                    new Tab("Details", new InstrumentView(instrument)));
        }
        return List.of(new Tab("Driver", new DriverView(model.driver(), model::refresh, addInterface)));
    }
}
