package org.gpibworkbench.app.screen;

import java.util.List;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.value.ObservableValue;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.gpibworkbench.app.screen.RecipeOffer.Step;
import org.gpibworkbench.app.ui.Desktop;
import org.gpibworkbench.app.ui.Fxml;
import org.gpibworkbench.app.ui.HelpTopic;
import org.gpibworkbench.app.ui.Nodes;
import org.gpibworkbench.app.ui.ProblemView;
import org.gpibworkbench.bridge.tool.screen.ScreenCapture;
import org.gpibworkbench.bridge.tool.screen.ScreenRecipe;

/** An instrument's Screen tab, which chooses a recipe, shows its commands and captures the picture. */
public final class CaptureScreenView extends VBox {
    private final CaptureScreenViewModel model;
    private final RecipeEditorView editor;
    private final ReceivedPicturesView pictures;
    private boolean isShowingOffer;
    private boolean isChoosing;

    @FXML
    private VBox capturing;

    @FXML
    private Button capture;

    @FXML
    private Button stop;

    @FXML
    private HBox recipeRow;

    @FXML
    private ComboBox<ScreenRecipe> recipe;

    @FXML
    private Button edit;

    @FXML
    private Button add;

    @FXML
    private ProblemView problem;

    @FXML
    private VBox unidentified;

    @FXML
    private Label whyUnidentified;

    @FXML
    private Label identifyCaution;

    @FXML
    private Button identify;

    @FXML
    private VBox noRecipe;

    @FXML
    private Label noRecipeHeadline;

    @FXML
    private VBox review;

    @FXML
    private Label reviewHeadline;

    @FXML
    private Label commands;

    @FXML
    private Label caution;

    @FXML
    private Hyperlink waitForPlot;

    /** Creates the view. {@code showPlotter} opens Wait for a Plot on the instrument's interface. */
    public CaptureScreenView(CaptureScreenViewModel model, Desktop desktop, Runnable showPlotter) {
        this.model = model;
        Fxml.load(this);
        HelpTopic.set(this, "pictures#capture-screen");
        problem.show(model.problemProperty());
        waitForPlot.setOnAction(event -> showPlotter.run());
        bindButtons();
        bindRecipes();
        bindSteps();

        pictures = new ReceivedPicturesView(model.pictures(), desktop);
        capturing.getChildren().add(capturing.getChildren().indexOf(waitForPlot), pictures);
        editor = new RecipeEditorView(model.editor(), desktop);
        getChildren().add(editor);
        Stream.of(pictures, editor).forEach(view -> VBox.setVgrow(view, Priority.ALWAYS));
        Nodes.showWhen(editor, model.editor().openProperty());
        Nodes.showWhen(capturing, model.editor().openProperty().not());
        model.editor().openProperty().subscribe(this::keepFocus);
        model.isBusy().subscribe((before, now) -> keepFocus());
        model.offerProperty().map(RecipeOffer::step).subscribe((before, now) -> {
            if (before != Step.REVIEW && before != Step.READY && !isChoosing) {
                keepFocus();
            }
        });
    }

    /** Focuses the control for the next step. While none is enabled, the view itself keeps the focus in the tab. */
    @Override
    public void requestFocus() {
        Stream.of(editor, stop, capture, recipe)
                .filter(control -> control.isVisible() && !control.isDisabled())
                .findFirst()
                .ifPresentOrElse(Node::requestFocus, super::requestFocus);
    }

    /** Moves the focus on to the next step, since the control that had it may have been disabled or hidden. */
    private void keepFocus() {
        if (Nodes.holdsFocus(this) && !Nodes.holdsFocus(pictures)) {
            Platform.runLater(this::requestFocus);
        }
    }

    private void bindButtons() {
        capture.textProperty()
                .bind(Bindings.when(isAt(Step.REVIEW)).then("Send and Capture").otherwise("Capture Screen"));
        Nodes.onAction(
                capture, model.isBusy().or(isAt(Step.IDENTIFY)).or(isAt(Step.NO_RECIPE)), model::approveAndCapture);
        Nodes.onAction(stop, model.pictures().runningProperty().not(), model.pictures()::stop);
        Nodes.onAction(identify, model.isBusy(), model::identify);
    }

    private void bindRecipes() {
        recipeRow.disableProperty().bind(model.isBusy());
        recipe.setConverter(Nodes.labels(ScreenRecipe::title));
        model.offerProperty().subscribe(offer -> {
            isShowingOffer = true;
            if (!recipe.getItems().equals(offer.recipes())) {
                recipe.getItems().setAll(offer.recipes());
            }
            recipe.setValue(offer.recipe().orElse(null));
            isShowingOffer = false;
        });
        recipe.valueProperty().subscribe((before, now) -> {
            if (!isShowingOffer && now != null) {
                isChoosing = true;
                model.choose(now);
                isChoosing = false;
            }
        });
        Nodes.onAction(edit, recipe.valueProperty().isNull(), model::editRecipe);
        Nodes.onAction(add, isAt(Step.LOADING), model::addRecipe);
    }

    private void bindSteps() {
        ObservableValue<RecipeOffer> offer = model.offerProperty();
        Nodes.showWhen(unidentified, isAt(Step.IDENTIFY));
        whyUnidentified.textProperty().bind(model.whyUnidentified());
        identifyCaution.setText(ScreenCapture.CAUTION);
        Nodes.showWhen(noRecipe, isAt(Step.NO_RECIPE));
        noRecipeHeadline.textProperty().bind(offer.map(now -> "No recipe matches " + now.instrumentName() + "."));

        // Approved commands make way for the picture.
        BooleanBinding isEmpty = model.pictures().picture().pictureProperty().isNull();
        Nodes.showWhen(review, isAt(Step.REVIEW).or(isAt(Step.READY).and(isEmpty)));
        Nodes.showWhen(waitForPlot, isEmpty.and(model.isBusy().not()));
        reviewHeadline
                .textProperty()
                .bind(Bindings.when(isAt(Step.REVIEW))
                        .then("Check these commands, and then click Send and Capture.")
                        .otherwise("Capture Screen sends these commands."));
        commands.textProperty()
                .bind(offer.map(now -> String.join(
                        "\n", now.recipe().map(ScreenRecipe::commands).orElse(List.of()))));
        Nodes.showText(caution, offer.map(RecipeOffer::caution));
    }

    private BooleanBinding isAt(Step step) {
        return Bindings.createBooleanBinding(() -> model.offerProperty().get().step() == step, model.offerProperty());
    }
}
