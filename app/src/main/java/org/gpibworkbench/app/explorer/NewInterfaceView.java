package org.gpibworkbench.app.explorer;

import java.io.File;
import javafx.event.ActionEvent;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.ComboBox;
import javafx.scene.control.DialogPane;
import javafx.scene.control.RadioButton;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.stage.FileChooser;
import org.gpibworkbench.app.ui.Fxml;
import org.gpibworkbench.app.ui.ProblemView;
import org.gpibworkbench.bridge.gpib.InterfaceName;

/** The content of the Add Interface dialog. */
public final class NewInterfaceView extends DialogPane {
    private static final ButtonType ADD = new ButtonType("Add", ButtonBar.ButtonData.OK_DONE);

    @FXML
    private ComboBox<InterfaceName> name;

    @FXML
    private RadioButton simulator;

    @FXML
    private GridPane nativeFields;

    @FXML
    private TextField board;

    @FXML
    private TextField library;

    @FXML
    private Button browse;

    @FXML
    private ProblemView problem;

    public NewInterfaceView(NewInterfaceViewModel model, Runnable close) {
        Fxml.load(this);
        name.getItems().setAll(model.freeNames());
        name.valueProperty().bindBidirectional(model.nameProperty());
        simulator.selectedProperty().bindBidirectional(model.simulatedProperty());
        nativeFields.disableProperty().bind(model.simulatedProperty());
        board.textProperty().bindBidirectional(model.boardProperty());
        library.textProperty().bindBidirectional(model.libraryProperty());
        browse.setOnAction(event -> chooseLibrary());
        problem.show(model.problemProperty());
        model.problemProperty().addListener((property, before, now) -> fitWindow());

        getButtonTypes().setAll(ADD, ButtonType.CANCEL);
        Node add = lookupButton(ADD);
        add.disableProperty().bind(model.cannotAdd());
        add.addEventFilter(ActionEvent.ACTION, event -> {
            event.consume();
            model.add(close);
        });
    }

    private void fitWindow() {
        // There is no scene if the dialog was cancelled while the library was being tried.
        if (getScene() != null) {
            getScene().getWindow().sizeToScene();
        }
    }

    private void chooseLibrary() {
        var chooser = new FileChooser();
        chooser.setTitle("Choose a GPIB Library");
        File file = chooser.showOpenDialog(getScene().getWindow());
        if (file != null) {
            library.setText(file.getPath());
        }
    }
}
