package org.gpibworkbench.app.templates;

import java.util.Optional;
import javafx.application.Platform;
import javafx.beans.binding.BooleanBinding;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import org.gpibworkbench.app.settings.SettingsView;
import org.gpibworkbench.app.ui.Fxml;
import org.gpibworkbench.app.ui.Nodes;
import org.gpibworkbench.app.ui.SystemServices;
import org.gpibworkbench.bridge.config.DeviceTemplate;
import org.gpibworkbench.bridge.config.Fields;
import org.jspecify.annotations.Nullable;

/** The searchable table beside the selected template's editor. */
public final class TemplatesView extends VBox {
    @FXML
    private TextField search;

    @FXML
    private Button add;

    @FXML
    private Button duplicate;

    @FXML
    private Button delete;

    @FXML
    private Button reset;

    @FXML
    private Hyperlink restoreStandard;

    @FXML
    private TableView<DeviceTemplate> templates;

    @FXML
    private TableColumn<DeviceTemplate, String> nameColumn;

    @FXML
    private TableColumn<DeviceTemplate, String> addressColumn;

    @FXML
    private TableColumn<DeviceTemplate, String> timeoutColumn;

    @FXML
    private BorderPane editor;

    TemplatesView(TemplatesViewModel model, SystemServices host) {
        Fxml.load(this);
        search.textProperty().bindBidirectional(model.searchProperty());
        BooleanBinding nothingToChange =
                model.isReadOnly().or(model.selectedProperty().isNull());
        Nodes.onAction(add, model.isReadOnly(), model::add);
        Nodes.onAction(duplicate, nothingToChange, model::duplicate);
        Nodes.onAction(delete, nothingToChange, model::delete);
        Nodes.onAction(reset, nothingToChange, model::reset);
        Nodes.onAction(restoreStandard, model.isReadOnly(), model::restoreStandard);

        templates.setItems(model.shown());
        templates.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
        Nodes.fill(nameColumn, DeviceTemplate::name);
        Nodes.fill(addressColumn, template -> template.resource().toString().replace("::INSTR", ""));
        Nodes.fill(timeoutColumn, template -> template.get(Fields.TIMEOUT).toString());

        // The model owns the selection, and may refuse to change it. The table is updated after the current event.
        Runnable follow = () ->
                Platform.runLater(() -> showSelected(model.selectedProperty().get()));
        model.selectedProperty().subscribe(template -> follow.run());
        model.shown().subscribe(follow);
        Runnable chosen = () -> {
            Optional.ofNullable(templates.getSelectionModel().getSelectedItem()).ifPresent(model::select);
            follow.run();
        };
        templates.setOnMouseClicked(event -> chosen.run());
        templates.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.DELETE || event.getCode() == KeyCode.BACK_SPACE) { // The Mac's delete key.
                delete.fire();
            } else if (event.getCode().isNavigationKey()) {
                Platform.runLater(chosen);
            }
        });
        model.editorProperty().subscribe(open -> editor.setCenter(open == null ? null : new SettingsView(open, host)));
    }

    private void showSelected(@Nullable DeviceTemplate template) {
        int row = templates.getItems().indexOf(template);
        if (row != templates.getSelectionModel().getSelectedIndex()) {
            templates.getSelectionModel().clearAndSelect(row);
            if (!templates.isFocused()) {
                templates.scrollTo(Math.max(0, row - 3));
            }
        }
    }
}
