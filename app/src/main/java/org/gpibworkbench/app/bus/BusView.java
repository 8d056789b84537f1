package org.gpibworkbench.app.bus;

import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.css.PseudoClass;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TextField;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.gpibworkbench.app.ui.Desktop;
import org.gpibworkbench.app.ui.Fxml;
import org.gpibworkbench.app.ui.HelpTopic;
import org.gpibworkbench.app.ui.Nodes;
import org.gpibworkbench.app.ui.ProblemView;
import org.gpibworkbench.bridge.core.bus.BusAction;
import org.gpibworkbench.bridge.core.bus.BusState;
import org.gpibworkbench.bridge.gpib.BusLine;

/** The Bus tab: the eight control lines, the controller's state, the bus actions and the log. */
public final class BusView extends VBox {
    private static final PseudoClass ASSERTED = PseudoClass.getPseudoClass("asserted");

    private final BusViewModel model;
    private final Desktop desktop;

    @FXML
    private CheckBox watching;

    @FXML
    private CheckBox monitoring;

    @FXML
    private Label controller;

    @FXML
    private HBox lines;

    @FXML
    private FlowPane actions;

    @FXML
    private MenuButton instruments;

    @FXML
    private TextField commands;

    @FXML
    private Button sendCommands;

    @FXML
    private Label decoded;

    @FXML
    private ProblemView problem;

    @FXML
    private ListView<String> log;

    public BusView(BusViewModel model, Desktop desktop) {
        this.model = model;
        this.desktop = desktop;
        Fxml.load(this);
        HelpTopic.set(this, "window#the-bus-tab");
        watching.selectedProperty().bindBidirectional(model.watching);
        monitoring.selectedProperty().bindBidirectional(model.monitoring);
        controller.textProperty().bind(model.state.map(BusState::controller).orElse(""));
        Stream.of(BusLine.values()).map(this::lamp).forEach(lines.getChildren()::add);

        for (BusAction action : BusAction.values()) {
            var button = new Button(action + (action.warning().isEmpty() ? "" : "…"));
            Nodes.onAction(
                    button,
                    model.busy,
                    () -> afterWarning(action.toString(), model.warning(action), () -> model.run(action)));
            actions.getChildren().add(actions.getChildren().size() - 1, button);
        }
        instruments.setOnShowing(event -> listInstruments());
        listInstruments();

        commands.textProperty().bindBidirectional(model.commands);
        commands.setOnAction(event -> sendCommands.fire());
        Nodes.showText(decoded, model.decoded());
        Nodes.onAction(
                sendCommands,
                Bindings.createBooleanBinding(
                        () -> model.busy.get() || model.typedCommands().isEmpty(), model.busy, model.commands),
                () -> model.typedCommands()
                        .ifPresent(
                                bytes -> afterWarning("Send Command Bytes", bytes.hazards(), () -> model.send(bytes))));
        problem.show(model.problem);
        log.setItems(model.log);
        model.log.subscribe(() -> log.scrollTo(model.log.size() - 1));
    }

    private Node lamp(BusLine line) {
        var name = new Label(line.name());
        name.getStyleClass().add("line-name");
        var state = new Label();
        state.setId("line" + line);
        var lamp = new VBox(name, state);
        lamp.getStyleClass().add("lamp");
        HBox.setHgrow(lamp, Priority.ALWAYS);
        model.state.subscribe(now -> {
            Optional<Boolean> asserted = Optional.ofNullable(now).flatMap(known -> known.isAsserted(line));
            state.setText(
                    now == null
                            ? "–"
                            : asserted.map(is -> is ? "asserted" : "released").orElse("unknown"));
            lamp.pseudoClassStateChanged(ASSERTED, asserted.orElse(false));
        });
        return lamp;
    }

    private void listInstruments() {
        instruments
                .getItems()
                .setAll(model.listed().stream()
                        .map(address -> {
                            var item = new CheckMenuItem("Address " + address);
                            item.setSelected(model.isChosen(address));
                            item.setOnAction(event -> model.choose(address, item.isSelected()));
                            return item;
                        })
                        .toList());
        if (instruments.getItems().isEmpty()) {
            var none = new MenuItem("Scan first");
            none.setDisable(true);
            instruments.getItems().add(none);
        }
    }

    private void afterWarning(String title, String warning, Runnable action) {
        if (warning.isEmpty()) {
            action.run();
        } else {
            desktop.confirm(title, warning, action);
        }
    }
}
