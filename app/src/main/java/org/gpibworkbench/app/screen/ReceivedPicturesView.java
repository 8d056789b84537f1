package org.gpibworkbench.app.screen;

import java.util.List;
import java.util.Optional;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.gpibworkbench.app.picture.PictureView;
import org.gpibworkbench.app.ui.Fxml;
import org.gpibworkbench.app.ui.HelpTopic;
import org.gpibworkbench.app.ui.Nodes;
import org.gpibworkbench.app.ui.ProblemView;
import org.gpibworkbench.app.ui.SystemServices;
import org.gpibworkbench.bridge.gpib.Problem;

/** A capture's progress and problems, above the picture and the list of earlier ones. */
final class ReceivedPicturesView extends VBox {
    /** With less room than this for the picture and its buttons, the tab scrolls. */
    private static final double MIN_PICTURE_HEIGHT = 120;

    @FXML
    private HBox progress;

    @FXML
    private Label status;

    @FXML
    private Label byteCount;

    @FXML
    private VBox problems;

    @FXML
    private Button saveUndrawn;

    @FXML
    private HBox caption;

    @FXML
    private Label simulated;

    @FXML
    private Label earlier;

    @FXML
    private Label summary;

    @FXML
    private HBox timeRow;

    @FXML
    private ComboBox<ReceivedPicture> history;

    ReceivedPicturesView(ReceivedPicturesViewModel model, SystemServices services) {
        Fxml.load(this);
        Nodes.showWhen(progress, model.runningProperty());
        status.textProperty().bind(model.statusProperty());
        byteCount.textProperty().bind(model.byteCountProperty());
        Nodes.showWhen(problems, Bindings.isNotEmpty(model.problems()));
        model.problems().subscribe(() -> showProblems(model.problems()));
        showProblems(model.problems());
        Nodes.showWhen(saveUndrawn, model.undrawnProperty().map(bytes -> !bytes.isEmpty()));
        saveUndrawn.setOnAction(event -> services.chooseNewFile("screen.bin").ifPresent(model::saveUndrawn));

        var picture = new PictureView(model.picture(), services);
        HelpTopic.follow(picture, Optional::empty);
        picture.setMinHeight(MIN_PICTURE_HEIGHT);
        VBox.setVgrow(picture, Priority.ALWAYS);
        getChildren().add(getChildren().indexOf(caption), picture);
        BooleanBinding hasPicture = model.picture().pictureProperty().isNotNull();
        Nodes.showWhen(picture, hasPicture);
        Nodes.showWhen(caption, hasPicture);
        maxHeightProperty()
                .bind(Bindings.when(hasPicture).then(Double.MAX_VALUE).otherwise(USE_PREF_SIZE));
        bindCaption(model);
    }

    private void bindCaption(ReceivedPicturesViewModel model) {
        Nodes.showWhen(simulated, new SimpleBooleanProperty(model.isSimulated()));
        Nodes.showWhen(earlier, model.showsEarlierPicture());
        summary.textProperty().bind(model.selected.map(shown -> shown.picture().summary()));
        timeRow.visibleProperty().bind(model.selected.isNotNull());
        history.setItems(model.history());
        history.setConverter(Nodes.labels(ReceivedPicture::label));
        history.disableProperty().bind(model.runningProperty());
        history.valueProperty().bindBidirectional(model.selected);
    }

    private void showProblems(List<Problem> latest) {
        problems.getChildren().clear();
        for (Problem problem : latest) {
            var view = new ProblemView();
            view.show(new SimpleObjectProperty<>(problem));
            problems.getChildren().add(view);
        }
    }
}
