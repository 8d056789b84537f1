package org.gpibworkbench.app.screen;

import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.css.PseudoClass;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.RadioButton;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.gpibworkbench.app.ui.Fxml;
import org.gpibworkbench.app.ui.HelpTopic;
import org.gpibworkbench.app.ui.Nodes;
import org.gpibworkbench.app.ui.ProblemView;
import org.gpibworkbench.app.ui.SystemServices;

/** An interface's Plotter tab, which waits for what an instrument sends when its PLOT or PRINT key is pressed. */
public final class PlotWaitView extends VBox {
    private static final PseudoClass REMINDER = PseudoClass.getPseudoClass("reminder");

    @FXML
    private Button start;

    @FXML
    private Button stop;

    @FXML
    private Button pressPlot;

    @FXML
    private HBox modes;

    @FXML
    private RadioButton addressed;

    @FXML
    private TextField address;

    @FXML
    private RadioButton talkOnly;

    @FXML
    private ProblemView obstacle;

    @FXML
    private Label instructions;

    public PlotWaitView(PlotWaitViewModel model, SystemServices services) {
        Fxml.load(this);
        HelpTopic.set(this, "pictures#wait-for-a-plot");
        ReadOnlyBooleanProperty isRunning = model.pictures().runningProperty();
        Nodes.onAction(start, isRunning.or(model.obstacle().isNotNull()), model::start);
        Nodes.onAction(stop, isRunning.not(), model.pictures()::stop);
        Nodes.showWhen(pressPlot, model.hasPlotKeyProperty());
        Nodes.onAction(pressPlot, model.isReadyForKey().not(), model::pressPlotKey);

        modes.disableProperty().bind(isRunning);
        (model.talkOnly.get() ? talkOnly : addressed).setSelected(true);
        talkOnly.selectedProperty().subscribe(model.talkOnly::set);
        address.textProperty().bindBidirectional(model.address);
        address.disableProperty().bind(model.talkOnly);
        address.setOnAction(event -> start.fire());
        obstacle.show(model.obstacle());
        Nodes.showText(instructions, model.instructions());
        // Once there is a picture, the instructions are only a reminder, and give it most of their room.
        model.pictures()
                .picture()
                .pictureProperty()
                .subscribe(shown -> instructions.pseudoClassStateChanged(REMINDER, shown != null));

        var pictures = new ReceivedPicturesView(model.pictures(), services);
        VBox.setVgrow(pictures, Priority.ALWAYS);
        getChildren().add(pictures);
        isRunning.subscribe((before, now) -> {
            if (Nodes.holdsFocus(this) && !Nodes.holdsFocus(pictures)) {
                Platform.runLater(this::requestFocus);
            }
        });
    }

    /** Focuses the control for the next step. */
    @Override
    public void requestFocus() {
        Stream.of(stop, start, address, talkOnly)
                .filter(control -> !control.isDisabled())
                .findFirst()
                .ifPresent(Node::requestFocus);
    }
}
