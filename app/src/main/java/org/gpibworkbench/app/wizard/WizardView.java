package org.gpibworkbench.app.wizard;

import java.util.ArrayDeque;
import java.util.Optional;
import javafx.application.Platform;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import javafx.stage.Window;
import org.gpibworkbench.app.settings.FieldView;
import org.gpibworkbench.app.ui.FormDialog;
import org.gpibworkbench.app.ui.Fxml;
import org.gpibworkbench.app.ui.HelpTopic;
import org.gpibworkbench.app.ui.Nodes;
import org.gpibworkbench.app.ui.ProblemView;
import org.gpibworkbench.app.ui.SystemServices;
import org.gpibworkbench.bridge.backend.InterfaceVariant;
import org.gpibworkbench.bridge.gpib.InterfaceName;

/** The content of the Add Interface dialog. */
public final class WizardView extends FormDialog {
    private static final ButtonType BACK = new ButtonType("Back", ButtonBar.ButtonData.LEFT);
    private static final ButtonType NEXT = new ButtonType("Next", ButtonBar.ButtonData.OK_DONE);

    @FXML
    private Label heading;

    @FXML
    private VBox kinds;

    @FXML
    private VBox details;

    @FXML
    private ComboBox<InterfaceName> name;

    @FXML
    private VBox fields;

    @FXML
    private Label caution;

    @FXML
    private Button test;

    @FXML
    private Label testResult;

    @FXML
    private ProblemView problem;

    public WizardView(WizardViewModel model, SystemServices host) {
        Fxml.load(this);
        HelpTopic.set(this, "settings#interfaces");
        ReadOnlyBooleanProperty choosing = model.choosingProperty();
        heading.textProperty()
                .bind(choosing.flatMap(first ->
                        model.kindProperty().map(kind -> first ? "What is the bus connected to?" : kind.title())));
        Nodes.showWhen(kinds, choosing);
        Nodes.showWhen(details, choosing.not());
        offerKinds(model);
        // A radio button would otherwise consume the Enter key.
        kinds.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ENTER) {
                event.consume();
                model.next();
            }
        });

        name.getItems().setAll(model.freeNames());
        name.valueProperty().bindBidirectional(model.nameProperty());
        model.rowsProperty().subscribe(rows -> {
            fields.getChildren()
                    .setAll(rows.stream()
                            .map(row -> new FieldView(row, new SimpleBooleanProperty(), false, host))
                            .toList());
            rows.forEach(row -> refitOn(row.errorProperty()));
        });
        choosing.subscribe(this::focusFirst);
        Nodes.showText(caution, model.kindProperty().map(InterfaceVariant::caution));
        Nodes.onAction(test, model.cannotContinue(), model::test);
        testResult.textProperty().bind(model.testResultProperty());
        problem.show(model.problemProperty());
        sceneProperty()
                .flatMap(Scene::windowProperty)
                .flatMap(Window::showingProperty)
                .subscribe(showing -> focusFirst(choosing.get()));
        refitOn(choosing, model.problemProperty(), model.testResultProperty());

        getButtonTypes().setAll(BACK, NEXT, ButtonType.CANCEL);
        button(BACK, choosing, model::back);
        Runnable add = () -> model.add(this::close);
        button(NEXT, model.cannotContinue(), () -> (choosing.get() ? (Runnable) model::next : add).run())
                .textProperty()
                .bind(choosing.map(first -> first ? "Next" : "Add"));
    }

    /**
     * Focuses the first input. A dialog would otherwise focus its default button, where the arrow keys select nothing.
     */
    private void focusFirst(boolean choosing) {
        Platform.runLater(() -> Optional.ofNullable(
                        choosing ? kinds.lookup(".radio-button:selected") : details.lookup(".text-field"))
                .ifPresent(Node::requestFocus));
    }

    private void offerKinds(WizardViewModel model) {
        var choices =
                new ArrayDeque<>(Nodes.radioButtons(model.variants(), InterfaceVariant::title, model.kindProperty()));
        for (InterfaceVariant kind : model.variants()) {
            var summary = new Label(kind.summary());
            summary.getStyleClass().addAll("help", "indented");
            kinds.getChildren().add(new VBox(choices.remove(), summary));
        }
    }
}
