package org.gpibworkbench.app.interchange;

import java.nio.file.Path;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.gpibworkbench.app.ui.FormDialog;
import org.gpibworkbench.app.ui.Fxml;
import org.gpibworkbench.app.ui.HelpTopic;
import org.gpibworkbench.app.ui.Nodes;
import org.gpibworkbench.app.ui.ProblemView;
import org.gpibworkbench.app.ui.SystemServices;

/** The content of the Import and the Export dialog. */
public final class InterchangeView extends FormDialog {
    private static final ButtonType APPLY = new ButtonType("", ButtonBar.ButtonData.APPLY);

    @FXML
    private VBox inputs;

    @FXML
    private VBox formats;

    @FXML
    private TextField typed;

    @FXML
    private Button browse;

    @FXML
    private Button preview;

    @FXML
    private TextArea changes;

    @FXML
    private TextArea warnings;

    @FXML
    private ProblemView problem;

    public InterchangeView(InterchangeViewModel model, SystemServices host) {
        Fxml.load(this);
        HelpTopic.set(this, "configuration#import-and-export");
        ObjectProperty<ImportExportFormat> format = model.formatProperty();
        formats.getChildren().setAll(Nodes.radioButtons(model.formats(), ImportExportFormat::title, format));
        inputs.disableProperty().bind(model.busyProperty());
        typed.textProperty().bindBidirectional(model.typedProperty());
        typed.promptTextProperty().bind(format.map(ImportExportFormat::prompt));
        typed.setOnAction(event -> model.preview());
        preview.setOnAction(event -> model.preview());
        Nodes.showWhen(browse, format.map(chosen -> chosen.browse() != ImportExportFormat.Browse.NOT_A_FILE));
        browse.setOnAction(event -> {
            Optional<Path> chosen = format.get().browse() == ImportExportFormat.Browse.SAVE
                    ? host.chooseNewFile("")
                    : host.chooseFile();
            chosen.ifPresent(file -> {
                typed.setText(file.toString());
                model.preview();
            });
        });

        changes.textProperty()
                .bind(model.planProperty().map(ImportExportFormat.Plan::preview).orElse(""));
        warnings.textProperty()
                .bind(model.planProperty()
                        .map(plan -> String.join("\n", plan.warnings()))
                        .orElse(""));
        Nodes.showWhen(warnings, warnings.textProperty().isNotEmpty());
        problem.show(model.problemProperty());

        getButtonTypes().setAll(APPLY, ButtonType.CANCEL);
        Button apply = button(APPLY, model.cannotApply(), () -> model.apply(this::close));
        apply.setId("applyPlan");
        apply.getStyleClass().add("accent");
        apply.textProperty().bind(format.map(ImportExportFormat::action));
    }
}
