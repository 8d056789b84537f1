package org.gpibworkbench.app.communicator;

import java.util.List;
import java.util.Optional;
import javafx.application.Platform;
import javafx.beans.InvalidationListener;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.ListChangeListener;
import javafx.collections.ObservableList;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import org.gpibworkbench.app.ui.Command;
import org.gpibworkbench.app.ui.Fxml;
import org.gpibworkbench.app.ui.Nodes;
import org.gpibworkbench.app.ui.ProblemView;
import org.gpibworkbench.bridge.bench.Transfer;
import org.gpibworkbench.bridge.gpib.Escapes;
import org.gpibworkbench.bridge.gpib.Termination;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.kordamp.ikonli.feather.Feather;

/** The send field, the transcript and the status word. */
public final class CommunicatorView extends VBox {
    @FXML
    private TextField command;

    @FXML
    private Button query;

    @FXML
    private Button write;

    @FXML
    private Button read;

    @FXML
    private ComboBox<Timeout> timeout;

    @FXML
    private ComboBox<Termination> termination;

    @FXML
    private ComboBox<ReadEnd> readEnd;

    @FXML
    private TextField count;

    @FXML
    private ListView<Transfer> transcript;

    @FXML
    private ProblemView problem;

    @FXML
    private StatusLights lights;

    public CommunicatorView(CommunicatorViewModel model) {
        Fxml.load(this);
        bindCommand(model);
        bindChoice(timeout, List.of(Timeout.values()), model.options().timeout);
        bindChoice(termination, List.of(Termination.values()), model.options().termination);
        bindChoice(readEnd, ReadEnd.USUAL, model.options().readEnd);
        count.textProperty().bindBidirectional(model.countProperty());
        problem.show(model.problemProperty());
        bindTranscript(model);
    }

    /** Typing goes to the send field. */
    @Override
    public void requestFocus() {
        command.requestFocus();
    }

    private void bindCommand(CommunicatorViewModel model) {
        command.textProperty().bindBidirectional(model.commandProperty());
        command.setOnAction(event -> {
            model.submit();
            command.selectAll();
        });
        command.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.UP) {
                model.recallOlder();
            } else if (event.getCode() == KeyCode.DOWN) {
                model.recallNewer();
            } else {
                return;
            }
            command.end();
            event.consume();
        });
        BooleanBinding cannotSend =
                model.busyProperty().or(model.commandProperty().isEmpty());
        bindButton(query, cannotSend, model::query);
        bindButton(write, cannotSend, model::write);
        bindButton(read, model.busyProperty(), model::read);
    }

    private void bindButton(Button button, ObservableValue<Boolean> disabled, Runnable action) {
        Nodes.onAction(button, disabled, () -> {
            command.requestFocus();
            action.run();
        });
    }

    private static <T> void bindChoice(ComboBox<T> box, List<T> choices, ObjectProperty<T> value) {
        box.getItems().setAll(choices);
        value.subscribe(chosen -> {
            // The instrument's settings can name any byte.
            if (!box.getItems().contains(chosen)) {
                box.getItems().add(chosen);
            }
            box.setValue(chosen);
        });
        box.valueProperty().subscribe(chosen -> Optional.ofNullable(chosen).ifPresent(value::set));
    }

    private void bindTranscript(CommunicatorViewModel model) {
        ObservableList<Transfer> transfers = model.transcript();
        transcript.setItems(transfers);
        transcript.setCellFactory(TransferCell::new);
        ReadOnlyObjectProperty<Transfer> selected =
                transcript.getSelectionModel().selectedItemProperty();
        InvalidationListener showStatus = observable -> lights.show(
                selected.get() != null || transfers.isEmpty() ? selected.get() : transfers.get(transfers.size() - 1));
        selected.addListener(showStatus);
        transfers.addListener((ListChangeListener<Transfer>) change -> {
            transcript.getSelectionModel().clearSelection();
            showStatus.invalidated(transfers);
            scrollToEnd();
        });
        // A problem appearing below takes room from the transcript, which must not hide the transfer that caused it.
        transcript.heightProperty().addListener((height, before, now) -> Platform.runLater(this::scrollToEnd));

        var copy = new Command(
                "Copy",
                Feather.COPY,
                "",
                selected.isNull(),
                () -> Nodes.copyToClipboard(Escapes.format(selected.get().data())));
        var clear = new Command("Clear Transcript", Feather.TRASH_2, "", Bindings.isEmpty(transfers), model::clear);
        transcript.setContextMenu(new ContextMenu(copy.contextItem(), clear.contextItem()));
        transcript.setOnKeyPressed(event -> {
            if (event.isShortcutDown() && event.getCode() == KeyCode.C && selected.get() != null) {
                copy.action().run();
            }
        });
    }

    private void scrollToEnd() {
        transcript.scrollTo(transcript.getItems().size() - 1);
    }
}
