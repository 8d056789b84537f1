package org.gpibworkbench.app.help;

import java.util.Map;
import javafx.beans.value.ObservableValue;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.ListView;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;
import org.gpibworkbench.app.ui.Fxml;
import org.gpibworkbench.app.ui.HelpTopic;
import org.gpibworkbench.app.ui.Nodes;
import org.gpibworkbench.bridge.util.OperatingSystem;

/** The contents, or the results of a search, beside the page. */
public final class HelpView extends BorderPane {
    private final HelpViewModel model;
    private final ArticleView article;

    @FXML
    private Button back;

    @FXML
    private Button forward;

    @FXML
    private Button home;

    @FXML
    private TextField search;

    @FXML
    private SplitPane split;

    @FXML
    private StackPane side;

    @FXML
    private ListView<HelpQuery.Hit> hits;

    HelpView(HelpViewModel model, Runnable close) {
        this.model = model;
        this.article = new ArticleView(model);
        Fxml.load(this);
        split.getItems().add(article);
        split.setDividerPositions(0.28);
        Nodes.onAction(back, model.isAtFirst(), model::back);
        Nodes.onAction(forward, model.isAtLast(), model::forward);
        home.setOnAction(event -> model.open(HelpTopic.HOME));
        bindSearch();
        bindKeys(close);
        addEventFilter(MouseEvent.MOUSE_CLICKED, event -> {
            if (event.getButton() == MouseButton.BACK) {
                model.back();
            } else if (event.getButton() == MouseButton.FORWARD) {
                model.forward();
            }
        });
    }

    /** Draws the current page, and redraws it on each navigation. The view's window must be showing. */
    void start() {
        model.visitProperty().subscribe(() -> article.show(model.visitProperty().get()));
        article.show(model.visitProperty().get());
    }

    /** Moves the focus to the page. */
    @Override
    public void requestFocus() {
        article.requestFocus();
    }

    private void bindSearch() {
        var contents = new ContentsTree(model);
        side.getChildren().add(0, contents);
        ObservableValue<Boolean> searching = model.searchProperty().map(text -> !text.isBlank());
        Nodes.showWhen(hits, searching);
        Nodes.showWhen(contents, hits.visibleProperty().not());
        search.textProperty().subscribe(text -> {
            // Clear the selection first, or it would open whichever new result took the same row.
            hits.getSelectionModel().clearSelection();
            model.searchProperty().set(text);
        });
        hits.setItems(model.hits());
        hits.setCellFactory(list -> new HitCell());
        hits.getSelectionModel().selectedItemProperty().subscribe((before, hit) -> {
            if (hit != null) {
                model.open(hit);
            }
        });
        search.setOnAction(event -> enterHits());
        search.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.DOWN) {
                enterHits();
                event.consume();
            }
        });
        side.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ENTER) {
                article.requestFocus();
                event.consume();
            }
        });
    }

    private void enterHits() {
        if (!hits.getItems().isEmpty()) {
            hits.getSelectionModel().selectFirst();
            hits.scrollTo(0);
            hits.requestFocus();
        }
    }

    private void bindKeys(Runnable close) {
        boolean mac = OperatingSystem.MACOS.isCurrent(); // On macOS, Option with an arrow key moves by words.
        Map<String, Runnable> keys = Map.of(
                mac ? "Shortcut+Open Bracket" : "Alt+Left",
                model::back,
                mac ? "Shortcut+Close Bracket" : "Alt+Right",
                model::forward,
                "Alt+Home",
                home::fire,
                "Shortcut+F",
                search::requestFocus,
                "Shortcut+W",
                close,
                "Esc",
                () -> escape(close));
        addEventFilter(
                KeyEvent.KEY_PRESSED,
                event -> keys.forEach((key, action) -> {
                    if (KeyCombination.valueOf(key).match(event)) {
                        action.run();
                        event.consume();
                    }
                }));
    }

    private void escape(Runnable close) {
        if (search.getText().isEmpty()) {
            close.run();
        } else {
            article.requestFocus();
            search.clear();
        }
    }
}
