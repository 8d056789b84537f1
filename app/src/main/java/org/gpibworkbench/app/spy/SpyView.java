package org.gpibworkbench.app.spy;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.MenuButton;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import javafx.util.StringConverter;
import org.gpibworkbench.app.ui.Command;
import org.gpibworkbench.app.ui.Desktop;
import org.gpibworkbench.app.ui.Fxml;
import org.gpibworkbench.app.ui.HelpLinks;
import org.gpibworkbench.app.ui.Nodes;
import org.gpibworkbench.app.ui.ProblemView;
import org.gpibworkbench.bridge.core.trace.BufferLimit;
import org.gpibworkbench.bridge.core.trace.ExportFormat;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The Spy page: its controls, the table of calls, and the details of the one that is selected. */
public final class SpyView extends VBox {
    @FXML
    private Button start;

    @FXML
    private Button stop;

    @FXML
    private Button clear;

    @FXML
    private ToggleButton follow;

    @FXML
    private Label state;

    @FXML
    private ToggleButton showOptions;

    @FXML
    private MenuButton files;

    @FXML
    private VBox options;

    @FXML
    private ComboBox<Integer> depth;

    @FXML
    private ComboBox<BufferLimit> bufferLimit;

    @FXML
    private CheckBox atLaunch;

    @FXML
    private TextField logFile;

    @FXML
    private Button browse;

    @FXML
    private TextField text;

    @FXML
    private ComboBox<Optional<InterfaceName>> bus;

    @FXML
    private TextField address;

    @FXML
    private CheckBox failuresOnly;

    @FXML
    private Button previous;

    @FXML
    private Button next;

    @FXML
    private ProblemView problem;

    @FXML
    private SplitPane split;

    @FXML
    private ListView<CallDetails.Fact> details;

    @FXML
    private Label summary;

    SpyView(SpyViewModel model, Desktop desktop) {
        Fxml.load(this);
        problem.show(model.problem());
        bindRun(model);
        bindOptions(model, desktop);
        bindFilter(model.calls());
        bindCalls(model, desktop);
        bindDetails(model.calls());
        HelpLinks.namesIn(details);
    }

    private void bindRun(SpyViewModel model) {
        Nodes.onAction(start, model.capturing(), model::start);
        Nodes.onAction(stop, model.capturing().not(), model::stop);
        clear.setOnAction(event -> model.clear());
        follow.selectedProperty().bindBidirectional(model.calls().following());
        state.textProperty().bind(model.state());
        summary.textProperty().bind(model.calls().summary());
        addEventHandler(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.F8) {
                (model.capturing().get() ? stop : start).fire();
            } else if (event.getCode() == KeyCode.F3) {
                (event.isShiftDown() ? previous : next).fire();
            } else if (event.getCode() == KeyCode.F && event.isShortcutDown()) {
                text.requestFocus();
            }
        });
    }

    private void bindOptions(SpyViewModel model, Desktop desktop) {
        SpyOptions chosen = model.options();
        Nodes.showWhen(options, showOptions.selectedProperty());
        Stream.of(depth, bufferLimit, logFile, browse)
                .forEach(control -> control.disableProperty().bind(model.capturing()));
        offer(
                depth,
                FXCollections.observableArrayList(SpyOptions.DEPTHS),
                calls -> SpyFormats.count(calls) + " calls",
                chosen.depth);
        offer(
                bufferLimit,
                FXCollections.observableArrayList(BufferLimit.values()),
                BufferLimit::toString,
                chosen.bufferLimit);
        atLaunch.selectedProperty().bindBidirectional(chosen.atLaunch);
        logFile.textProperty().bindBidirectional(chosen.logFile);
        browse.setOnAction(event -> desktop.chooseNewFile(ExportFormat.CAPTURE.suggestedName())
                .ifPresent(file -> logFile.setText(file.toString())));
    }

    private void bindFilter(CallsViewModel calls) {
        text.textProperty().bindBidirectional(calls.text);
        offer(bus, calls.buses(), name -> name.map(InterfaceName::toString).orElse("All interfaces"), calls.bus);
        address.textProperty().bindBidirectional(calls.address);
        failuresOnly.selectedProperty().bindBidirectional(calls.failuresOnly);
        previous.setOnAction(event -> calls.seekFailure(false));
        next.setOnAction(event -> calls.seekFailure(true));
    }

    private void bindCalls(SpyViewModel model, Desktop desktop) {
        CallsViewModel calls = model.calls();
        var table = new CallTable(calls);
        var placeholder = new Label();
        placeholder.getStyleClass().add("empty-state");
        placeholder
                .textProperty()
                .bind(Bindings.createStringBinding(() -> whyEmpty(model), model.capturing(), calls.summary()));
        table.setPlaceholder(placeholder);
        split.getItems().add(0, table.withScrollBar());
        split.setDividerPositions(0.62);

        ObservableValue<Boolean> noRows =
                Bindings.createBooleanBinding(() -> calls.listing().isEmpty(), calls.summary());
        ObservableValue<Boolean> noCalls =
                Bindings.createBooleanBinding(() -> calls.listing().calls().isEmpty(), calls.summary());
        ObservableValue<Boolean> noSelection = calls.selection().map(BitSet::isEmpty);
        var saveScript = new Command(
                "Save Selection as Script…", Feather.TERMINAL, "", noSelection, () -> model.saveScript(desktop));
        var copyScript = new Command(
                "Copy Selection as Script",
                Feather.COPY,
                "",
                noSelection,
                () -> model.withScript(Nodes::copyToClipboard));
        files.getItems()
                .setAll(
                        new Command("Open Capture or NI Text…", Feather.FOLDER, "", () -> model.open(desktop))
                                .contextItem(),
                        new Command("Save Capture…", Feather.SAVE, "", noCalls, () -> model.save(desktop, () -> {}))
                                .contextItem(),
                        new SeparatorMenuItem(),
                        new Command(
                                        "Export Rows as Text…",
                                        Feather.FILE_TEXT,
                                        "",
                                        noRows,
                                        () -> model.export(ExportFormat.TEXT, desktop))
                                .contextItem(),
                        new Command(
                                        "Export Rows as CSV…",
                                        Feather.GRID,
                                        "",
                                        noRows,
                                        () -> model.export(ExportFormat.CSV, desktop))
                                .contextItem(),
                        saveScript.contextItem());
        table.setContextMenu(new ContextMenu(copyScript.contextItem(), saveScript.contextItem()));
    }

    private void bindDetails(CallsViewModel calls) {
        details.setCellFactory(list -> new FactCell());
        calls.details().subscribe(facts -> {
            details.setItems(FXCollections.observableList(facts));
            details.scrollTo(0);
        });
        var copy = new Command(
                "Copy Details",
                Feather.COPY,
                "",
                calls.details().map(List::isEmpty),
                () -> Nodes.copyToClipboard(details.getItems().stream()
                        .map(CallDetails.Fact::toString)
                        .collect(Collectors.joining("\n"))));
        details.setContextMenu(new ContextMenu(copy.contextItem()));
    }

    private static String whyEmpty(SpyViewModel model) {
        if (!model.calls().listing().calls().isEmpty()) {
            return "No call matches the filter.";
        }
        return model.capturing().get()
                ? "Waiting for calls. Scan a bus or talk to an instrument."
                : "Press Start to record every NI-488.2 call,\nor open a capture or an NI I/O Trace text file"
                        + " from the Capture menu.";
    }

    private static <T> void offer(
            ComboBox<T> box, ObservableList<T> choices, Function<T, String> title, ObjectProperty<T> chosen) {
        box.setItems(choices);
        box.setConverter(new StringConverter<>() {
            @Override
            public String toString(@Nullable T choice) {
                return choice == null ? "" : title.apply(choice);
            }

            @Override
            public T fromString(String typed) {
                throw new UnsupportedOperationException("The box is not editable");
            }
        });
        box.valueProperty().bindBidirectional(chosen);
    }
}
