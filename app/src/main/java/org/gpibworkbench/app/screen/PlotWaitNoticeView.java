package org.gpibworkbench.app.screen;

import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.gpibworkbench.app.ui.Fxml;
import org.gpibworkbench.bridge.gpib.InterfaceName;

/** A bar that says why an interface and its instruments cannot be used while it waits for a plot. */
public final class PlotWaitNoticeView extends HBox {
    @FXML
    private Label text;

    @FXML
    private Button show;

    @FXML
    private Button stop;

    public PlotWaitNoticeView(InterfaceName bus, PlotWaitViewModel model, Runnable showPlotter) {
        Fxml.load(this);
        text.setText(bus + " is waiting for a plot, so nothing else can use its bus.");
        show.setOnAction(event -> showPlotter.run());
        stop.setOnAction(event -> model.pictures().stop());
    }
}
