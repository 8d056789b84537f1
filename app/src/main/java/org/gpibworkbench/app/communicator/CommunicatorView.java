package org.gpibworkbench.app.communicator;

import atlantafx.base.controls.CustomTextField;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.TextField;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.gpibworkbench.app.reply.ReplyView;
import org.gpibworkbench.app.sample.SampleView;
import org.gpibworkbench.app.ui.Command;
import org.gpibworkbench.app.ui.Desktop;
import org.gpibworkbench.app.ui.Fxml;
import org.gpibworkbench.app.ui.HelpTopic;
import org.gpibworkbench.app.ui.Nodes;
import org.gpibworkbench.app.ui.ProblemView;
import org.gpibworkbench.bridge.core.message.DeviceCommand;
import org.gpibworkbench.bridge.gpib.Termination;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.kordamp.ikonli.feather.Feather;

/** The Communicator tab: the command field and its options, the transcript or the reply, and the status word. */
public final class CommunicatorView extends VBox {
    @FXML
    private CustomTextField command;

    @FXML
    private MenuButton commands;

    @FXML
    private Button query;

    @FXML
    private Button write;

    @FXML
    private Button read;

    @FXML
    private MenuButton more;

    @FXML
    private ComboBox<Timeout> timeout;

    @FXML
    private ComboBox<Termination> termination;

    @FXML
    private ComboBox<ReadEnd> readEnd;

    @FXML
    private TextField count;

    @FXML
    private CheckBox literal;

    @FXML
    private ProblemView warning;

    @FXML
    private TextField search;

    @FXML
    private Button sample;

    @FXML
    private ProblemView problem;

    @FXML
    private FlowPane fixes;

    @FXML
    private StatusLights lights;

    /** Creates the view. {@code watch} adds a query to the live readings. */
    public CommunicatorView(CommunicatorViewModel model, Desktop desktop, Consumer<String> watch) {
        Fxml.load(this);
        HelpTopic.set(this, "communicator");
        CommandField.attach(model, command, commands);
        BooleanProperty busy = model.runner.busy;
        BooleanBinding cannotSend = busy.or(model.command.isEmpty());
        bindButton(query, cannotSend, model::query);
        bindButton(write, cannotSend, model::write);
        bindButton(read, busy, model::read);
        more.getItems().setAll(moreItems(model, desktop, watch));

        bindChoice(timeout, List.of(Timeout.values()), model.options.timeout);
        bindChoice(termination, List.of(Termination.values()), model.options.termination);
        bindChoice(readEnd, ReadEnd.COMMON_CHOICES, model.options.readEnd);
        count.textProperty().bindBidirectional(model.count);

        literal.selectedProperty().bindBidirectional(model.literal);
        warning.show(model.warning);
        search.textProperty().bindBidirectional(model.transcript.search);
        sample.setOnAction(event -> model.sample()
                .ifPresent(code -> desktop.dialog("Sample Code", new SampleView(code, desktop), () -> {})));
        var reply = new ReplyView(
                model.reply,
                new TranscriptView(model, desktop, lights::show),
                List.of(search, sample),
                model.jobs(),
                desktop);
        setVgrow(reply, Priority.ALWAYS);
        getChildren().add(getChildren().indexOf(problem), reply);

        problem.show(model.runner.problem);
        Nodes.showWhen(fixes, Bindings.isNotEmpty(model.runner.fixes));
        model.runner.fixes.subscribe(() -> fixes.getChildren()
                .setAll(model.runner.fixes.stream()
                        .map(fix -> {
                            var button = new Button(fix.label());
                            button.getStyleClass().add("small");
                            bindButton(button, busy, () -> model.apply(fix));
                            return button;
                        })
                        .toList()));
    }

    /** Moves the focus to the command field. */
    @Override
    public void requestFocus() {
        command.requestFocus();
    }

    private static List<MenuItem> moreItems(CommunicatorViewModel model, Desktop desktop, Consumer<String> watch) {
        BooleanProperty busy = model.runner.busy;
        List<MenuItem> items = new ArrayList<>();
        for (DeviceCommand control : DeviceCommand.values()) {
            Feather icon = switch (control) {
                case CLEAR -> Feather.X_CIRCLE;
                case TRIGGER -> Feather.ZAP;
                case LOCAL -> Feather.UNLOCK;
                case REMOTE -> Feather.LOCK;
                case POLL -> Feather.HELP_CIRCLE;
            };
            items.add(new Command(control.toString(), icon, "", busy, () -> model.control(control)).contextItem());
        }
        items.add(new Command("Read the Error Queue", Feather.ALERT_CIRCLE, "", busy, model::readErrors).contextItem());
        items.add(new SeparatorMenuItem());
        items.add(new Command(
                        "Send a File As It Is…",
                        Feather.FILE,
                        "",
                        busy,
                        () -> desktop.chooseFile().ifPresent(file -> model.sendFile(file, false)))
                .contextItem());
        items.add(new Command(
                        "Send the Command with a File as Its Block…",
                        Feather.FILE_PLUS,
                        "",
                        busy,
                        () -> desktop.chooseFile().ifPresent(file -> model.sendFile(file, true)))
                .contextItem());
        items.add(new Command(
                        "Watch This Query Live",
                        Feather.TRENDING_UP,
                        "",
                        model.command.isEmpty(),
                        () -> watch.accept(model.escapedCommand()))
                .contextItem());
        items.add(new Command(
                        "Benchmark This Query", Feather.CLOCK, "", busy.or(model.command.isEmpty()), model::benchmark)
                .contextItem());
        return items;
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
}
