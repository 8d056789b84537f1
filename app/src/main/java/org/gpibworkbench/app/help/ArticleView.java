package org.gpibworkbench.app.help;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.Scene;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.ScrollPane;
import javafx.scene.input.ContextMenuEvent;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;
import org.gpibworkbench.app.help.HelpViewModel.Visit;
import org.gpibworkbench.app.ui.Command;
import org.gpibworkbench.app.ui.Nodes;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The page on show, scrolled to the section that was asked for. */
final class ArticleView extends ScrollPane {
    private static final PseudoClass TARGET = PseudoClass.getPseudoClass("target");
    private static final double LINE = 40;

    private final HelpViewModel model;
    private final VBox page = new VBox();
    private final Map<String, SectionPane> sections = new HashMap<>();
    private final ContextMenu menu = new ContextMenu();
    private final ObservableValue<@Nullable Node> focus = sceneProperty().flatMap(Scene::focusOwnerProperty);
    private @Nullable Visit shown;

    ArticleView(HelpViewModel model) {
        this.model = model;
        setId("article");
        setAccessibleText("Help page");
        setContent(page);
        setFitToWidth(true);
        setFocusTraversable(true);
        setHbarPolicy(ScrollBarPolicy.NEVER);
        // A bar that came and went would wrap the text again, under the reader.
        setVbarPolicy(ScrollBarPolicy.ALWAYS);
        page.getStyleClass().add("article");
        page.setMinWidth(0);
        model.scrollProperty().bind(vvalueProperty());
        focus.subscribe(node -> {
            if (node != null && Nodes.holdsFocus(page)) {
                reveal(node);
            }
        });
        addEventFilter(KeyEvent.KEY_PRESSED, this::scroll);
        addEventFilter(KeyEvent.KEY_PRESSED, this::tabIn);
        setOnContextMenuRequested(this::offerCopy);
    }

    /** The view must be in a window that is showing, since only then do the sections have their places. */
    void show(Visit visit) {
        if (Nodes.holdsFocus(page)) {
            requestFocus();
        }
        Article article = visit.place().article();
        if (shown == null
                || !article.equals(shown.place().article())
                || !visit.marked().equals(shown.marked())) {
            draw(article, visit.marked());
        }
        shown = visit;
        SectionPane target =
                Objects.requireNonNull(sections.get(visit.place().section().topic()));
        // One of the last sections cannot be scrolled to the top, so a colour shows which was meant.
        sections.values()
                .forEach(section -> section.pseudoClassStateChanged(
                        TARGET,
                        section.equals(target) && visit.place().section().level() > 1));
        getScene().getRoot().applyCss();
        getScene().getRoot().layout();
        visit.scroll().ifPresentOrElse(this::setVvalue, () -> {
            scrollTo(target.getLayoutY() - page.getPadding().getTop());
            Optional.ofNullable(target.lookup("." + RichParagraph.MARKED)).ifPresent(this::reveal);
        });
    }

    private void draw(Article article, HelpQuery marked) {
        ObservableValue<Number> width = page.widthProperty()
                .map(whole -> Math.max(1, whole.doubleValue() - page.snappedLeftInset() - page.snappedRightInset()));
        sections.clear();
        page.getChildren().clear();
        for (HelpSection section : article.sections()) {
            var pane =
                    new SectionPane(section, new RichParagraph.Context(section.topic(), marked, width, model::follow));
            sections.put(section.topic(), pane);
            page.getChildren().add(pane);
        }
    }

    private void reveal(Node node) {
        Bounds bounds = onPage(node);
        if (bounds.getMinY() < top()
                || bounds.getMaxY() > top() + getViewportBounds().getHeight()) {
            scrollTo(bounds.getCenterY() - getViewportBounds().getHeight() / 2);
        }
    }

    private Bounds onPage(Node node) {
        return page.sceneToLocal(node.localToScene(node.getLayoutBounds()));
    }

    /** Left alone, Tab would go to the page's first link, and take the reader back to the top. */
    private void tabIn(KeyEvent event) {
        if (isFocused() && event.getCode() == KeyCode.TAB && !event.isShiftDown()) {
            stops(page)
                    .filter(stop -> onPage(stop).getMinY() >= top())
                    .findFirst()
                    .ifPresent(stop -> {
                        stop.requestFocus();
                        event.consume();
                    });
        }
    }

    private static Stream<Node> stops(Node node) {
        return node instanceof Parent parent && !node.isFocusTraversable()
                ? parent.getChildrenUnmodifiable().stream()
                        .filter(Node::isVisible)
                        .flatMap(ArticleView::stops)
                : Stream.of(node).filter(Node::isFocusTraversable);
    }

    /** The pane's own keys work only while it has the focus itself, and not a link in it. */
    private void scroll(KeyEvent event) {
        double screen = getViewportBounds().getHeight() - LINE;
        double distance = switch (event.getCode()) {
            case UP -> -LINE;
            case DOWN -> LINE;
            case PAGE_UP -> -screen;
            case PAGE_DOWN -> screen;
            case HOME -> -page.getHeight();
            case END -> page.getHeight();
            default -> 0;
        };
        if (distance != 0) {
            scrollTo(top() + distance);
            event.consume();
        }
    }

    private double top() {
        return getVvalue() * travel();
    }

    private void scrollTo(double y) {
        setVvalue(Math.max(0, Math.min(1, y / travel())));
    }

    private double travel() {
        return Math.max(1, page.getHeight() - getViewportBounds().getHeight());
    }

    private void offerCopy(ContextMenuEvent event) {
        menu.getItems().clear();
        if (event.getTarget() instanceof Text run && run.getParent() instanceof RichParagraph prose) {
            if (run.getStyleClass().contains(RichParagraph.CODE)) {
                offer("Copy Code", RichParagraph.codeOf(run));
            }
            offer("Copy Text", prose.text());
            menu.show(this, event.getScreenX(), event.getScreenY());
        }
    }

    private void offer(String label, String text) {
        menu.getItems().add(new Command(label, Feather.COPY, "", () -> Nodes.copyToClipboard(text)).contextItem());
    }
}
