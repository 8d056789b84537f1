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

/** Shows the current help page, scrolled to the requested section. */
final class ArticleView extends ScrollPane {
    private static final PseudoClass TARGET = PseudoClass.getPseudoClass("target");
    private static final double SCROLL_STEP = 40;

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
        // The scroll bar is always shown, because showing and hiding it would rewrap the text during reading.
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
        addEventFilter(KeyEvent.KEY_PRESSED, this::focusFirstVisibleLink);
        setOnContextMenuRequested(this::offerCopy);
    }

    /** Shows a visit's page. The view's window must be showing, because the sections are not laid out before that. */
    void show(Visit visit) {
        if (Nodes.holdsFocus(page)) {
            requestFocus();
        }
        Article article = visit.location().article();
        if (shown == null
                || !article.equals(shown.location().article())
                || !visit.marked().equals(shown.marked())) {
            draw(article, visit.marked());
        }
        shown = visit;
        SectionPane target =
                Objects.requireNonNull(sections.get(visit.location().section().topic()));
        // A section near the end cannot be scrolled to the top, so the requested section is highlighted.
        sections.values()
                .forEach(section -> section.pseudoClassStateChanged(
                        TARGET,
                        section.equals(target) && visit.location().section().level() > 1));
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

    /**
     * Makes Tab go to the first link in view. By default it would go to the page's first link and scroll to the top.
     */
    private void focusFirstVisibleLink(KeyEvent event) {
        if (isFocused() && event.getCode() == KeyCode.TAB && !event.isShiftDown()) {
            focusableNodes(page)
                    .filter(focusable -> onPage(focusable).getMinY() >= top())
                    .findFirst()
                    .ifPresent(focusable -> {
                        focusable.requestFocus();
                        event.consume();
                    });
        }
    }

    private static Stream<Node> focusableNodes(Node node) {
        return node instanceof Parent parent && !node.isFocusTraversable()
                ? parent.getChildrenUnmodifiable().stream()
                        .filter(Node::isVisible)
                        .flatMap(ArticleView::focusableNodes)
                : Stream.of(node).filter(Node::isFocusTraversable);
    }

    /** Scrolls by keyboard. ScrollPane's own keys do not work while a link inside it has the focus. */
    private void scroll(KeyEvent event) {
        double screen = getViewportBounds().getHeight() - SCROLL_STEP;
        double distance = switch (event.getCode()) {
            case UP -> -SCROLL_STEP;
            case DOWN -> SCROLL_STEP;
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
        return getVvalue() * scrollRange();
    }

    private void scrollTo(double y) {
        setVvalue(Math.max(0, Math.min(1, y / scrollRange())));
    }

    private double scrollRange() {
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
