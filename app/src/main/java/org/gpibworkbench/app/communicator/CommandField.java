package org.gpibworkbench.app.communicator;

import atlantafx.base.controls.CustomTextField;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The field that commands are typed into, with its completion, and the menu of favourites and standard commands. */
final class CommandField {
    private static final int MAX_SUGGESTIONS = 14;

    private final CommunicatorViewModel model;
    private final CustomTextField field;
    private final Label hint = new Label();
    private Optional<String> completion = Optional.empty();

    private CommandField(CommunicatorViewModel model, CustomTextField field) {
        this.model = model;
        this.field = field;
    }

    static void attach(CommunicatorViewModel model, CustomTextField field, MenuButton menu) {
        new CommandField(model, field).bind(menu);
    }

    private void bind(MenuButton menu) {
        field.textProperty().bindBidirectional(model.command);
        field.setOnAction(event -> {
            model.submit();
            field.selectAll();
        });
        hint.getStyleClass().add("help");
        hint.setId("completion");
        hint.setMaxWidth(220);
        field.setRight(hint);
        field.addEventFilter(KeyEvent.KEY_PRESSED, this::onKey);
        field.textProperty().subscribe((before, now) -> suggest(now));
        field.focusedProperty().subscribe((before, now) -> suggest(""));
        menu.setOnShowing(event -> menu.getItems().setAll(suggestions()));
        menu.getItems().setAll(suggestions());
    }

    private void onKey(KeyEvent event) {
        if (event.getCode() == KeyCode.UP) {
            model.recallOlder();
        } else if (event.getCode() == KeyCode.DOWN) {
            model.recallNewer();
        } else if (event.getCode() == KeyCode.TAB && !event.isShiftDown() && completion.isPresent()) {
            field.setText(completion.get());
            // Clearing the suggestion lets a second Tab move the focus, as it does everywhere else.
            suggest("");
        } else {
            return;
        }
        field.end();
        event.consume();
    }

    private void suggest(String typed) {
        completion = typed.isEmpty()
                ? Optional.empty()
                : model.completions.completing(typed).keySet().stream().findFirst();
        hint.setText(completion.map(command -> "Tab: " + command).orElse(""));
    }

    /** Returns the menu items: the commands that complete the typed text, or all commands if none does. */
    private List<MenuItem> suggestions() {
        String typed = field.getText();
        Map<String, String> matches = model.completions.completing(typed);
        List<MenuItem> items = new ArrayList<>();
        boolean favourite = model.completions.favourites().contains(typed);
        var toggle =
                new MenuItem(favourite ? "Remove from Favourites" : "Add to Favourites", new FontIcon(Feather.STAR));
        toggle.setDisable(typed.isBlank());
        toggle.setOnAction(event -> model.completions.setFavourite(typed, !favourite));
        items.addAll(List.of(toggle, new SeparatorMenuItem()));
        int limit = Math.max(MAX_SUGGESTIONS, model.completions.favourites().size());
        (matches.isEmpty() ? model.completions.completing("") : matches)
                .entrySet().stream().limit(limit).forEach(suggestion -> {
                    var item = new MenuItem(suggestion.getKey() + "   –   " + suggestion.getValue());
                    item.setMnemonicParsing(false);
                    item.setOnAction(event -> {
                        field.setText(suggestion.getKey());
                        field.requestFocus();
                        field.end();
                    });
                    items.add(item);
                });
        return items;
    }
}
