package org.gpibworkbench.app.shell;

import javafx.beans.property.ObjectProperty;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.gpibworkbench.app.log.Incident;
import org.gpibworkbench.app.ui.Fxml;
import org.gpibworkbench.app.ui.Nodes;
import org.gpibworkbench.bridge.gpib.Problem;
import org.jspecify.annotations.Nullable;

/** A bar that shows the latest unexpected exception. A dialog would get in the way of a running measurement. */
public final class IncidentView extends HBox {
    @FXML
    private Label what;

    @FXML
    private Label more;

    @FXML
    private Button copyDetails;

    @FXML
    private Button dismissIncident;

    IncidentView(ObjectProperty<@Nullable Incident> incident) {
        Fxml.load(this);
        Nodes.showWhen(this, incident.isNotNull());
        what.textProperty().bind(incident.map(Incident::problem).map(Problem::headline));
        more.textProperty().bind(incident.map(Incident::problem).map(Problem::advice));
        copyDetails.setOnAction(event ->
                Nodes.copyToClipboard(incident.map(Incident::details).orElse("").getValue()));
        dismissIncident.setOnAction(event -> incident.set(null));
    }
}
