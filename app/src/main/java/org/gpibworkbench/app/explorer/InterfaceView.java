package org.gpibworkbench.app.explorer;

import java.util.function.Consumer;
import javafx.beans.binding.Bindings;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.gpibworkbench.app.ui.Fxml;
import org.gpibworkbench.app.ui.HelpTopic;
import org.gpibworkbench.app.ui.Nodes;
import org.gpibworkbench.app.ui.ProblemView;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.core.message.Identification;
import org.gpibworkbench.bridge.core.message.Identity;

/** An interface's Instruments tab, which scans the bus, lists the instruments and opens them. */
public final class InterfaceView extends VBox {
    @FXML
    private Label state;

    @FXML
    private Button scan;

    @FXML
    private TextField address;

    @FXML
    private Button open;

    @FXML
    private ProblemView problem;

    @FXML
    private Hyperlink findAgain;

    @FXML
    private ProblemView refusal;

    @FXML
    private TableView<InstrumentViewModel> instruments;

    @FXML
    private TableColumn<InstrumentViewModel, String> addressColumn;

    @FXML
    private TableColumn<InstrumentViewModel, String> aliasColumn;

    @FXML
    private TableColumn<InstrumentViewModel, String> nameColumn;

    @FXML
    private TableColumn<InstrumentViewModel, String> serialColumn;

    @FXML
    private TableColumn<InstrumentViewModel, String> resourceColumn;

    @FXML
    private Label emptyState;

    @FXML
    private Label caution;

    @FXML
    private Button identify;

    @FXML
    private CheckBox autoIdentify;

    InterfaceView(InterfaceViewModel model, Consumer<ExplorerItem> select, Runnable discover) {
        Fxml.load(this);
        HelpTopic.set(this, "window#scanning");
        Nodes.showWhen(
                findAgain,
                model.needsAttention()
                        .flatMap(lost -> model.configProperty()
                                .map(config -> lost && config.settings().has(Fields.MAC))));
        findAgain.setOnAction(event -> discover.run());
        state.textProperty().bind(model.status().description());
        problem.show(model.problemProperty());
        refusal.show(model.status().refusalProperty());
        scan.textProperty()
                .bind(model.scannedProperty().map(scanned -> scanned ? "Scan Again" : "Scan for Instruments"));
        scan.disableProperty().bind(model.busyProperty());
        scan.setOnAction(event -> {
            instruments.requestFocus();
            model.scan();
        });

        open.disableProperty().bind(address.textProperty().isEmpty());
        open.setOnAction(event -> model.add(address.getText()).ifPresent(select));
        address.setOnAction(event -> open.fire());

        caution.setText(Identification.CAUTION);
        identify.disableProperty().bind(model.busyProperty().or(Bindings.isEmpty(model.instruments())));
        identify.setOnAction(event -> model.identifyAll());
        autoIdentify.selectedProperty().bindBidirectional(model.autoIdentifyProperty());
        Nodes.onAction(autoIdentify, model.isReadOnly(), () -> model.saveAutoIdentify(autoIdentify.isSelected()));
        bindTable(model, select);
    }

    private void bindTable(InterfaceViewModel model, Consumer<ExplorerItem> select) {
        instruments.setItems(model.instruments());
        instruments.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
        Nodes.fill(addressColumn, instrument -> instrument.resource().address().toString());
        aliasColumn.setCellValueFactory(row -> row.getValue().setting(Fields.ALIAS));
        nameColumn.setCellValueFactory(row -> row.getValue().summary());
        serialColumn.setCellValueFactory(row -> row.getValue().field(Identity::serial));
        Nodes.fill(resourceColumn, instrument -> instrument.resource().toString());
        emptyState
                .textProperty()
                .bind(Bindings.when(model.busyProperty())
                        .then("Scanning…")
                        .otherwise(Bindings.when(model.scannedProperty())
                                .then("No instruments to list.")
                                .otherwise(
                                        "Scan to see what is on this bus.\nFinding instruments sends them no data.")));

        Nodes.onOpen(instruments, select);
    }
}
