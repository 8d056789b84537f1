package org.gpibworkbench.app.interactive;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import org.gpibworkbench.app.ui.Command;
import org.gpibworkbench.app.ui.Fxml;
import org.gpibworkbench.app.ui.Glossary;
import org.gpibworkbench.app.ui.HelpLinks;
import org.gpibworkbench.app.ui.HelpTopic;
import org.gpibworkbench.app.ui.Nodes;
import org.gpibworkbench.app.ui.SystemServices;
import org.gpibworkbench.bridge.tool.interactive.CompletionResult;
import org.gpibworkbench.bridge.tool.interactive.OutputLine;
import org.kordamp.ikonli.feather.Feather;

/** The Interactive Control tab: the output, and below it the prompt with a hint of what to type. */
public final class InteractiveView extends VBox {
    private static final String KEYS = "Tab completes a name, Up recalls a line, and Esc aborts a call.";

    private final InteractiveViewModel model;

    @FXML
    private ListView<OutputLine> output;

    @FXML
    private Label prompt;

    @FXML
    private TextField line;

    @FXML
    private Button script;

    @FXML
    private Label usage;

    @FXML
    private Label hint;

    public InteractiveView(InteractiveViewModel model, SystemServices host) {
        this.model = model;
        Fxml.load(this);
        HelpTopic.set(this, "interactive");
        HelpTopic.follow(line, () -> entryIn(line.getText()));
        HelpLinks.namesIn(usage);
        bindOutput();
        prompt.textProperty().bind(model.promptProperty().map(String::strip));
        line.setOnAction(event -> {
            model.submit(line.getText());
            line.clear();
        });
        line.addEventFilter(KeyEvent.KEY_PRESSED, this::edit);
        line.textProperty().subscribe(this::showHint);
        line.caretPositionProperty().subscribe(this::showHint);
        model.promptProperty().subscribe(text -> showHint());
        addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ESCAPE) {
                model.abort();
            }
        });
        Nodes.onAction(script, model.busyProperty(), () -> {
            line.requestFocus();
            host.chooseFile().ifPresent(model::runScript);
        });
    }

    /** Gives the focus to the command field. */
    @Override
    public void requestFocus() {
        line.requestFocus();
    }

    private void bindOutput() {
        output.setItems(model.output());
        output.setCellFactory(LineCell::new);
        HelpLinks.namesIn(output);
        HelpTopic.follow(
                output,
                () -> Optional.ofNullable(output.getSelectionModel().getSelectedItem())
                        .flatMap(chosen -> entryIn(chosen.text())));
        output.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
        // Scrolling is deferred, because the list's skin has not yet been notified of the new lines.
        model.output().subscribe(() -> Platform.runLater(this::scrollToEnd));

        var selected = output.getSelectionModel().getSelectedIndices();
        var copy = new Command(
                "Copy",
                Feather.COPY,
                "",
                Bindings.isEmpty(selected),
                () -> copy(selected.stream().map(model.output()::get)));
        var copyAll = new Command("Copy All", Feather.COPY, "", () -> copy(model.output().stream()));
        var clear = new Command("Clear", Feather.TRASH_2, "", model.output()::clear);
        output.setContextMenu(new ContextMenu(copy.contextItem(), copyAll.contextItem(), clear.contextItem()));
        output.setOnKeyPressed(event -> {
            if (event.isShortcutDown() && event.getCode() == KeyCode.C && !selected.isEmpty()) {
                copy.action().run();
            }
        });
    }

    /**
     * Scrolls twice, because the list estimates row heights until it has laid them out, and so stops short if a line
     * wraps.
     */
    private void scrollToEnd() {
        int last = output.getItems().size() - 1;
        output.scrollTo(last);
        output.layout();
        output.scrollTo(last);
    }

    private static Optional<String> entryIn(String text) {
        return Glossary.firstIn(text).map(Glossary.Entry::topic);
    }

    private static void copy(Stream<OutputLine> lines) {
        Nodes.copyToClipboard(lines.map(OutputLine::text).collect(Collectors.joining("\n", "", "\n")));
    }

    /** Handles Up, Down and Tab. On an empty line, or with Shift or Ctrl, Tab moves the focus as usual. */
    private void edit(KeyEvent event) {
        KeyCode key = event.getCode();
        if (key == KeyCode.UP || key == KeyCode.DOWN) {
            String shown = line.getText();
            line.setText(
                    key == KeyCode.UP
                            ? model.history().older(shown)
                            : model.history().newer(shown));
            line.end();
            event.consume();
        } else if (key == KeyCode.TAB && line.getLength() > 0 && !event.isShiftDown() && !event.isControlDown()) {
            String typed = beforeCursor();
            line.replaceText(0, typed.length(), model.complete(typed));
            event.consume();
        }
    }

    private void showHint() {
        String typed = beforeCursor();
        CompletionResult completion = model.assist(typed);
        boolean choosing = completion.start() < typed.length()
                && (completion.completions().size() > 1
                        || completion.explanation().isEmpty());
        usage.setText(completion.usage());
        if (choosing) {
            hint.setText(String.join("  ", completion.completions()));
        } else {
            hint.setText(typed.isEmpty() && completion.usage().isEmpty() ? KEYS : completion.explanation());
        }
    }

    /** Returns the text before the caret. The position is clamped, because the text is updated before the caret is. */
    private String beforeCursor() {
        return line.getText(0, Math.min(line.getCaretPosition(), line.getLength()));
    }
}
