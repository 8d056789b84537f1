package org.gpibworkbench.app.screen;

import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.TextArea;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.VBox;
import org.gpibworkbench.app.ui.Desktop;
import org.gpibworkbench.app.ui.Fxml;
import org.gpibworkbench.app.ui.HelpEvent;
import org.gpibworkbench.app.ui.HelpTopic;
import org.gpibworkbench.app.ui.Nodes;
import org.gpibworkbench.app.ui.ProblemView;

/** A recipe's text, with buttons to save or delete it. */
final class RecipeEditorView extends VBox {
    @FXML
    private TextArea text;

    @FXML
    private ProblemView problem;

    @FXML
    private Hyperlink reference;

    @FXML
    private Button save;

    @FXML
    private Button discard;

    @FXML
    private Button delete;

    RecipeEditorView(RecipeEditorViewModel model, Desktop desktop) {
        Fxml.load(this);
        HelpTopic.set(this, "pictures#recipes");
        reference.setOnAction(event -> fireEvent(new HelpEvent("pictures#recipes")));
        text.textProperty().bindBidirectional(model.text);
        text.editableProperty().bind(model.savingProperty().not());
        // YAML allows no tabs, so the key leaves the text instead.
        Nodes.onKey(text, KeyCode.TAB, save::requestFocus);
        model.openProperty().subscribe(text::end);
        problem.show(model.problemProperty());
        model.problemProperty().subscribe((before, now) -> {
            if (now != null) {
                model.startOfFaultyLine(now).ifPresent(this::selectLine);
            }
        });
        Nodes.onAction(save, model.savingProperty(), () -> model.save(() -> {}));
        Nodes.onAction(discard, model.savingProperty(), model::revert);
        Nodes.showWhen(delete, model.canDelete());
        Nodes.onAction(
                delete,
                model.savingProperty(),
                () -> desktop.confirm(
                        "Delete the Recipe",
                        "It is removed from " + model.file() + ". If it replaced a built-in recipe, that one returns.",
                        model::delete));
    }

    @Override
    public void requestFocus() {
        text.requestFocus();
    }

    private void selectLine(int start) {
        int end = text.getText().indexOf('\n', start);
        text.selectRange(start, end < 0 ? text.getLength() : end);
        text.requestFocus();
    }
}
