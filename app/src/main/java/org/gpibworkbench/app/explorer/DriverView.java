package org.gpibworkbench.app.explorer;

import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.gpibworkbench.app.ui.Fxml;
import org.gpibworkbench.app.ui.Nodes;
import org.gpibworkbench.app.ui.ProblemView;

/** Which native driver is in use, or what to install. */
public final class DriverView extends VBox {
    @FXML
    private Label description;

    @FXML
    private ProblemView problem;

    @FXML
    private Button lookAgain;

    @FXML
    private Button nameLibrary;

    DriverView(DriverViewModel model, Runnable refresh, Runnable addInterface) {
        Fxml.load(this);
        Nodes.showText(description, model.description());
        problem.show(model.problem());
        lookAgain.setOnAction(event -> refresh.run());
        nameLibrary.setOnAction(event -> addInterface.run());
    }
}
