package org.gpibworkbench.app.settings;

import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.gpibworkbench.app.ui.Fxml;
import org.gpibworkbench.app.ui.Nodes;
import org.gpibworkbench.app.ui.ProblemView;

/** The bars under the toolbar: what is wrong with the configuration, and what was just done to it. */
public final class NoticeView extends VBox {
    @FXML
    private ProblemView problem;

    @FXML
    private ProblemView warning;

    @FXML
    private Button dismissWarning;

    @FXML
    private HBox offer;

    @FXML
    private Button restore;

    @FXML
    private HBox notice;

    @FXML
    private Label text;

    @FXML
    private Button undo;

    @FXML
    private Button dismiss;

    public NoticeView(ConfigurationViewModel model) {
        Fxml.load(this);
        problem.show(model.problemProperty());
        warning.show(model.warning());
        dismissWarning.setOnAction(event -> model.dismissWarnings());
        Nodes.showWhen(offer, model.restorableProperty());
        restore.setOnAction(event -> model.restore());
        Nodes.showWhen(notice, model.noticeProperty().isNotNull());
        text.textProperty().bind(model.noticeProperty().map(ConfigurationViewModel.Notice::text));
        Nodes.showWhen(
                undo,
                model.noticeProperty()
                        .map(latest -> latest.undoable().isPresent())
                        .orElse(false));
        undo.setOnAction(event -> model.undo());
        dismiss.setOnAction(event -> model.noticeProperty().set(null));
    }
}
