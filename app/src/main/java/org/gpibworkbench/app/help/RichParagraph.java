package org.gpibworkbench.app.help;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.AccessibleRole;
import javafx.scene.control.Tooltip;
import javafx.scene.image.ImageView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.StrongEmphasis;
import org.gpibworkbench.app.ui.Glossary;

/** A paragraph or a table cell. Its links are focusable runs of text, so that they wrap like other text. */
final class RichParagraph extends TextFlow {
    static final String CODE = "literal";
    static final String MARKED = "marked";

    private static final Pattern AROUND_ERRORS = Pattern.compile("(?=\\b[EW][A-Z]{3}\\b)|(?<=\\b[EW][A-Z]{3}\\b)");

    private final Context context;

    RichParagraph(Node parent, Context context) {
        this.context = context;
        getStyleClass().add("prose");
        addChildren(parent, new Style(List.of(), Optional.empty()));
    }

    /**
     * Returns the whole code span that a run belongs to. Highlighting a search word splits a span into several runs.
     */
    static String codeOf(Text run) {
        return (String) run.getUserData();
    }

    /** Returns the paragraph's plain text. */
    String text() {
        return runs().map(Text::getText).reduce("", String::concat);
    }

    /** Estimates the width of the longest word. Measuring every word would take longer than drawing the page. */
    double wordWidth() {
        return runs().mapToDouble(run -> Stream.of(run.getText().split(" "))
                                .mapToInt(String::length)
                                .max()
                                .orElse(0)
                        * run.getFont().getSize()
                        * (run.getStyleClass().contains(CODE) ? 0.62 : 0.66))
                .max()
                .orElse(0);
    }

    private Stream<Text> runs() {
        return getChildren().stream().filter(Text.class::isInstance).map(Text.class::cast);
    }

    private void addChildren(Node parent, Style style) {
        Markdown.children(parent).forEach(node -> add(node, style));
    }

    private void add(Node node, Style style) {
        if (node instanceof Emphasis) {
            addChildren(node, style.and("emphasis"));
        } else if (node instanceof StrongEmphasis) {
            addChildren(node, style.and("strong"));
        } else if (node instanceof Link link) {
            addChildren(node, new Style(style.classes(), Optional.of(link.getDestination())));
        } else if (node instanceof Code code) {
            Optional<String> destination = style.destination().or(() -> entryFor(code.getLiteral()));
            addText(code.getLiteral(), new Style(style.and(CODE).classes(), destination));
        } else if (node instanceof Image image) {
            addImage(image);
        } else {
            addWords(Markdown.text(node), style);
        }
    }

    /** Adds plain text. An error code becomes a link even without backticks, since it is unambiguous. */
    private void addWords(String text, Style style) {
        for (String part : AROUND_ERRORS.split(text, -1)) {
            Optional<String> entry = Glossary.error(part).flatMap(error -> entryFor(part));
            addText(part, new Style(style.classes(), style.destination().or(() -> entry)));
        }
    }

    /**
     * Returns the link to a name's reference entry. The case must match, since {@code send} and {@code end} are also
     * words in other programming languages.
     */
    private Optional<String> entryFor(String code) {
        return Glossary.named(code)
                .filter(entry -> entry.name().equals(code) && !entry.topic().equals(context.topic()))
                .map(entry -> entry.topic().replace("#", ".md#"));
    }

    private void addText(String text, Style style) {
        int first = getChildren().size();
        int done = 0;
        for (MatchResult word : context.marked().occurrences(text).toList()) {
            addRun(text.substring(done, word.start()), style);
            addRun(word.group(), style.and(MARKED));
            done = word.end();
        }
        addRun(text.substring(done), style);
        getChildren().subList(first, getChildren().size()).forEach(run -> run.setUserData(text));
    }

    private void addRun(String text, Style style) {
        if (!text.isEmpty()) {
            var run = new Text(text);
            run.getStyleClass().addAll(style.classes());
            style.destination().ifPresent(destination -> link(run, destination));
            getChildren().add(run);
        }
    }

    private void link(Text run, String destination) {
        run.getStyleClass().add("link");
        run.setAccessibleRole(AccessibleRole.HYPERLINK);
        run.setFocusTraversable(true);
        run.setOnMouseClicked(event -> {
            if (event.getButton() == MouseButton.PRIMARY) {
                context.follow().accept(destination);
            }
        });
        run.setOnKeyPressed(event -> {
            if (event.getCode() == KeyCode.ENTER) {
                context.follow().accept(destination);
            }
        });
        if (destination.contains("://")) {
            Tooltip.install(run, new Tooltip("Opens " + destination + " in your browser"));
        }
    }

    private void addImage(Image image) {
        Manual.image(image.getDestination()).ifPresent(file -> {
            var picture = new ImageView(file.toExternalForm());
            picture.setPreserveRatio(true);
            picture.setAccessibleText(Markdown.text(image));
            picture.fitWidthProperty()
                    .bind(context.width()
                            .map(available -> Math.min(
                                    available.doubleValue(), picture.getImage().getWidth())));
            getChildren().add(picture);
        });
    }

    /**
     * The information that a section passes to its paragraphs.
     *
     * @param topic the section's own topic, which needs no automatic link from inside the section
     * @param width the width available for an image
     * @param follow receives the destination of a clicked link, as written in the Markdown
     */
    record Context(String topic, HelpQuery marked, ObservableValue<Number> width, Consumer<String> follow) {}

    private record Style(List<String> classes, Optional<String> destination) {
        Style and(String another) {
            return new Style(Stream.concat(classes.stream(), Stream.of(another)).toList(), destination);
        }
    }
}
