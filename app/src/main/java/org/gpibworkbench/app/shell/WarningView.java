package org.gpibworkbench.app.shell;

import javafx.beans.property.ObjectProperty;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.gpibworkbench.app.ui.Fxml;
import org.gpibworkbench.app.ui.Nodes;
import org.gpibworkbench.bridge.gpib.Problem;
import org.jspecify.annotations.Nullable;

/** A bar that shows the latest warning from an adapter until the user dismisses it. */
public final class WarningView extends HBox {
    @FXML
    private Label warningHeadline;

    @FXML
    private Label warningAdvice;

    @FXML
    private Button dismissWarning;

    WarningView(ObjectProperty<@Nullable Problem> warning) {
        Fxml.load(this);
        Nodes.showWhen(this, warning.isNotNull());
        warningHeadline.textProperty().bind(warning.map(Problem::headline));
        warningAdvice.textProperty().bind(warning.map(Problem::advice));
        dismissWarning.setOnAction(event -> warning.set(null));
    }
}
