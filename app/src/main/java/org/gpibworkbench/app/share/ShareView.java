package org.gpibworkbench.app.share;

import atlantafx.base.controls.ToggleSwitch;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCodeCombination;
import javafx.scene.input.KeyCombination;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import org.gpibworkbench.app.ui.Fxml;
import org.gpibworkbench.app.ui.HelpTopic;
import org.gpibworkbench.app.ui.Nodes;
import org.gpibworkbench.app.ui.ProblemView;
import org.gpibworkbench.bridge.server.vxi11.Vxi11Gateway;

/** The Share tab of an interface. */
public final class ShareView extends VBox {
    private static final Duration POLL_INTERVAL = Duration.millis(250);
    private static final KeyCombination COPY = new KeyCodeCombination(KeyCode.C, KeyCombination.SHORTCUT_DOWN);
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("HH:mm:ss").withZone(ZoneId.systemDefault());

    @FXML
    private ToggleSwitch sharing;

    @FXML
    private Label state;

    @FXML
    private GridPane options;

    @FXML
    private TextField listen;

    @FXML
    private TextField allow;

    @FXML
    private TextField port;

    @FXML
    private TextField inst0;

    @FXML
    private ProblemView problem;

    @FXML
    private Label warnings;

    @FXML
    private TableView<Vxi11Gateway.Name> names;

    @FXML
    private TableColumn<Vxi11Gateway.Name, String> visa;

    @FXML
    private TableColumn<Vxi11Gateway.Name, String> instrument;

    @FXML
    private Button copyName;

    @FXML
    private TableView<Vxi11Gateway.Use> uses;

    @FXML
    private TableColumn<Vxi11Gateway.Use, String> client;

    @FXML
    private TableColumn<Vxi11Gateway.Use, String> device;

    @FXML
    private TableColumn<Vxi11Gateway.Use, String> lock;

    @FXML
    private TableColumn<Vxi11Gateway.Use, String> since;

    @FXML
    private Label lastEvent;

    public ShareView(ShareViewModel model) {
        Fxml.load(this);
        HelpTopic.set(this, "serve");
        sharing.selectedProperty().bindBidirectional(model.onProperty());
        // The theme's toggle switch responds only to the mouse.
        sharing.setOnKeyPressed(event -> {
            if (event.getCode() == KeyCode.SPACE) {
                sharing.fire();
            }
        });
        state.textProperty().bind(model.state());
        options.disableProperty().bind(model.optionsFixed());
        listen.textProperty().bindBidirectional(model.addressProperty());
        allow.textProperty().bindBidirectional(model.allowedProperty());
        port.textProperty().bindBidirectional(model.portProperty());
        inst0.textProperty().bindBidirectional(model.instrumentProperty());
        problem.show(model.problem());
        Nodes.showText(warnings, model.warnings());
        lastEvent.textProperty().bind(model.lastEvent());
        showNames(model);
        showUses(model);
    }

    private void showNames(ShareViewModel model) {
        names.setItems(model.names());
        Nodes.fill(visa, Vxi11Gateway.Name::visa);
        Nodes.fill(instrument, name -> name.instrument().toString());
        Nodes.onAction(
                copyName,
                names.getSelectionModel().selectedItemProperty().isNull(),
                () -> Nodes.copyToClipboard(
                        names.getSelectionModel().getSelectedItem().visa()));
        names.setOnKeyPressed(event -> {
            if (COPY.match(event)) {
                copyName.fire();
            }
        });
    }

    private void showUses(ShareViewModel model) {
        uses.setItems(model.uses());
        Nodes.fill(client, use -> use.client().toString());
        Nodes.fill(device, Vxi11Gateway.Use::device);
        Nodes.fill(lock, use -> use.locked() ? "Locked" : "");
        Nodes.fill(since, use -> TIME.format(use.since()));
        var poller = new Timeline(new KeyFrame(POLL_INTERVAL, event -> model.refresh()));
        poller.setCycleCount(Animation.INDEFINITE);
        model.onProperty().subscribe(on -> {
            if (on) {
                poller.play();
            } else {
                poller.stop();
            }
        });
    }
}
