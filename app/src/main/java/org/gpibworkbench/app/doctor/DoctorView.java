package org.gpibworkbench.app.doctor;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.value.ObservableValue;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.gpibworkbench.app.ui.Desktop;
import org.gpibworkbench.app.ui.Fxml;
import org.gpibworkbench.app.ui.Nodes;
import org.gpibworkbench.app.ui.ProblemView;
import org.gpibworkbench.bridge.backend.check.CheckResult;
import org.gpibworkbench.bridge.backend.check.Finding;
import org.gpibworkbench.bridge.backend.check.Finding.Outcome;
import org.gpibworkbench.bridge.gpib.Diagnosis;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.tool.doctor.DoctorReport;

/** The list of checks, above the evidence and the fix for the selected one. */
public final class DoctorView extends VBox {
    @FXML
    private ComboBox<Optional<InterfaceName>> scope;

    @FXML
    private Button test;

    @FXML
    private Label tally;

    @FXML
    private CheckBox includeLog;

    @FXML
    private Button copyReport;

    @FXML
    private Button saveReport;

    @FXML
    private ProblemView problem;

    @FXML
    private ListView<CheckResult> checks;

    @FXML
    private VBox details;

    @FXML
    private Label headline;

    @FXML
    private Label evidence;

    @FXML
    private Label fix;

    @FXML
    private HBox commandRow;

    @FXML
    private TextField command;

    @FXML
    private Button copyCommand;

    @FXML
    private Button connect;

    DoctorView(DoctorViewModel model, Supplier<List<InterfaceName>> interfaces, Desktop desktop) {
        Fxml.load(this);
        offerScopes(model, interfaces);
        Nodes.onAction(test, model.busyProperty(), model::retest);
        BooleanBinding none = Bindings.isEmpty(model.checks());
        test.textProperty().bind(none.map(untested -> untested ? "Test" : "Retest"));
        tally.textProperty()
                .bind(Bindings.createStringBinding(() -> DoctorReport.tally(model.checks()), model.checks()));
        includeLog.selectedProperty().bindBidirectional(model.includeLogProperty());
        BooleanBinding unfinished = none.or(model.busyProperty());
        Nodes.onAction(copyReport, unfinished, model::copyReport);
        Nodes.onAction(
                saveReport,
                unfinished,
                () -> desktop.chooseNewFile("gpib-report.txt").ifPresent(model::saveReport));
        problem.show(model.problemProperty());

        checks.setItems(model.checks());
        checks.setCellFactory(list -> new CheckCell());
        model.busyProperty().subscribe(busy -> selectWorst());
        ObservableValue<CheckResult> selected = checks.getSelectionModel().selectedItemProperty();
        ObservableValue<Finding> finding = selected.map(CheckResult::finding);
        Nodes.showWhen(details, selected.map(check -> true).orElse(false));
        headline.textProperty()
                .bind(selected.map(check -> check.subject() + ": "
                        + check.finding().diagnosis().map(Diagnosis::title).orElse(check.title())));
        Nodes.showText(evidence, finding.map(DoctorView::evidenceOf).orElse(""));
        Nodes.showText(fix, finding.map(Finding::fix).orElse(""));
        ObservableValue<Boolean> heldBack =
                selected.map(CheckResult::isHeldBack).orElse(false);
        command.textProperty()
                .bind(selected.map(check ->
                                check.isHeldBack() ? "" : check.finding().command())
                        .orElse(""));
        Nodes.showWhen(commandRow, command.textProperty().isNotEmpty());
        copyCommand.setOnAction(event -> Nodes.copyToClipboard(command.getText()));
        Nodes.showWhen(connect, heldBack);
        Nodes.onAction(connect, model.busyProperty(), () -> model.connectAnyway(selected.getValue()));
    }

    private void offerScopes(DoctorViewModel model, Supplier<List<InterfaceName>> interfaces) {
        Runnable refill = () -> {
            List<Optional<InterfaceName>> scopes = Stream.concat(
                            Stream.of(Optional.<InterfaceName>empty()),
                            interfaces.get().stream().map(Optional::of))
                    .toList();
            Optional<InterfaceName> chosen = model.scopeProperty().get();
            scope.getItems().setAll(scopes);
            scope.setValue(chosen);
        };
        scope.setCellFactory(list -> new ScopeCell());
        scope.setButtonCell(new ScopeCell());
        refill.run();
        scope.setOnShowing(event -> refill.run());
        model.scopeProperty().subscribe(scope::setValue);
        scope.setOnAction(event -> Optional.ofNullable(scope.getValue()).ifPresent(model.scopeProperty()::set));
        scope.disableProperty().bind(model.busyProperty());
    }

    /**
     * Selects the first failure, or else the first other check with a diagnosis. An interface's checks take priority
     * over the software's.
     */
    private void selectWorst() {
        checks.getItems().stream()
                .filter(check -> check.finding().diagnosis().isPresent())
                .min(Comparator.comparing((CheckResult check) -> check.finding().outcome() != Outcome.FAILED)
                        .thenComparing(check -> check.bus().isEmpty()))
                .ifPresent(worst -> {
                    checks.getSelectionModel().select(worst);
                    checks.scrollTo(Math.max(0, checks.getItems().indexOf(worst) - 3));
                });
    }

    private static String evidenceOf(Finding finding) {
        return finding.outcome() == Outcome.SKIPPED && finding.evidence().isEmpty()
                ? "Skipped, because it depends on an earlier check."
                : finding.evidence();
    }

    private static final class ScopeCell extends ListCell<Optional<InterfaceName>> {
        @Override
        protected void updateItem(Optional<InterfaceName> only, boolean empty) {
            super.updateItem(only, empty);
            setText(empty ? "" : only.map(String::valueOf).orElse("Everything"));
        }
    }
}
