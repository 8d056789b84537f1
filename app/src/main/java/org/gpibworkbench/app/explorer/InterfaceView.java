package org.gpibworkbench.app.explorer;

import java.util.function.Consumer;
import javafx.beans.binding.Bindings;
import javafx.beans.property.SimpleStringProperty;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.VBox;
import org.gpibworkbench.app.ui.Fxml;
import org.gpibworkbench.app.ui.ProblemView;
import org.gpibworkbench.bridge.bench.Identification;
import org.gpibworkbench.bridge.bench.Identity;

/** An interface's page: scan it, see what was found, and open an instrument. */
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
    private TableView<InstrumentViewModel> instruments;

    @FXML
    private TableColumn<InstrumentViewModel, String> addressColumn;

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

    InterfaceView(InterfaceViewModel model, Consumer<ExplorerItem> select) {
        Fxml.load(this);
        state.textProperty().bind(model.state());
        problem.show(model.problemProperty());
        scan.textProperty()
                .bind(model.scannedProperty().map(scanned -> scanned ? "Scan Again" : "Scan for Instruments"));
        scan.disableProperty().bind(model.busyProperty());
        scan.setOnAction(event -> {
            instruments.requestFocus();
            model.scan();
        });

        open.disableProperty().bind(address.textProperty().isEmpty());
        open.setOnAction(event -> model.open(address.getText()).ifPresent(select));
        address.setOnAction(event -> open.fire());

        caution.setText(Identification.CAUTION);
        identify.disableProperty().bind(model.busyProperty().or(Bindings.isEmpty(model.instruments())));
        identify.setOnAction(event -> model.identifyAll());
        autoIdentify.selectedProperty().bindBidirectional(model.autoIdentifyProperty());
        autoIdentify.setOnAction(event -> model.saveAutoIdentify(autoIdentify.isSelected()));
        bindTable(model, select);
    }

    private void bindTable(InterfaceViewModel model, Consumer<ExplorerItem> select) {
        instruments.setItems(model.instruments());
        instruments.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
        addressColumn.setCellValueFactory(row ->
                new SimpleStringProperty(row.getValue().resource().address().toString()));
        nameColumn.setCellValueFactory(row -> row.getValue()
                .identificationProperty()
                .map(Identification::summary)
                .orElse("Listening, not identified"));
        serialColumn.setCellValueFactory(row -> row.getValue().field(Identity::serial));
        resourceColumn.setCellValueFactory(row -> row.getValue().detail());
        emptyState
                .textProperty()
                .bind(Bindings.when(model.busyProperty())
                        .then("Scanning…")
                        .otherwise(Bindings.when(model.scannedProperty())
                                .then("No instruments to list.")
                                .otherwise(
                                        "Scan to see what is on this bus.\nFinding instruments sends them no data.")));

        instruments.setRowFactory(table -> {
            var row = new TableRow<InstrumentViewModel>();
            row.setOnMouseClicked(event -> {
                if (!row.isEmpty() && event.getButton() == MouseButton.PRIMARY) {
                    select.accept(row.getItem());
                }
            });
            return row;
        });
        instruments.setOnKeyPressed(event -> {
            if (event.getCode() == KeyCode.ENTER) {
                instruments.getSelectionModel().getSelectedItems().stream()
                        .findFirst()
                        .ifPresent(select);
            }
        });
    }
}
