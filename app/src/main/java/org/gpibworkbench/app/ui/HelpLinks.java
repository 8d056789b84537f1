package org.gpibworkbench.app.ui;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.stream.Stream;
import javafx.event.EventHandler;
import javafx.event.EventTarget;
import javafx.scene.Cursor;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.text.Text;

/**
 * Turns the {@linkplain Glossary glossary names} in labels and cells into links, without splitting their text into
 * separate nodes. The pointer becomes a hand over a name, and a click opens its help entry.
 */
public final class HelpLinks implements EventHandler<MouseEvent> {
    private static final HelpLinks NAMES = new HelpLinks(Glossary::named);
    private static final HelpLinks ERRORS = new HelpLinks(Glossary::error);

    private final Function<String, Optional<Glossary.Entry>> entries;

    private HelpLinks(Function<String, Optional<Glossary.Entry>> entries) {
        this.entries = entries;
    }

    /** Links error codes, which no ordinary word can be mistaken for. The shell does this for each window. */
    public static void errorsIn(EventTarget target) {
        target.addEventFilter(MouseEvent.ANY, ERRORS);
    }

    /**
     * Links calls, options, status bits and error codes, ignoring case. Use it only for transcripts, because ordinary
     * words such as {@code end} also match.
     */
    public static void namesIn(Node node) {
        node.addEventFilter(MouseEvent.ANY, NAMES);
    }

    @Override
    public void handle(MouseEvent event) {
        if (!(event.getTarget() instanceof Text text) || hasItsOwnClicks(text)) {
            return;
        }
        if (event.getEventType() == MouseEvent.MOUSE_MOVED) {
            text.setCursor(under(event, text).isPresent() ? Cursor.HAND : null);
        } else if (isPlainClick(event)) {
            under(event, text).ifPresent(entry -> {
                text.fireEvent(new HelpEvent(entry.topic()));
                event.consume();
            });
        }
    }

    private Optional<Glossary.Entry> under(MouseEvent event, Text text) {
        int index = text.hitTest(text.sceneToLocal(event.getSceneX(), event.getSceneY()))
                .getCharIndex();
        return Glossary.words(text.getText())
                .dropWhile(word -> word.end() <= index)
                .findFirst()
                .filter(word -> word.start() <= index)
                .map(MatchResult::group)
                .flatMap(entries);
    }

    private static boolean hasItsOwnClicks(Node text) {
        return Stream.iterate(text, Objects::nonNull, Node::getParent)
                .anyMatch(node -> node instanceof TextInputControl || node instanceof ButtonBase);
    }

    /** Returns whether the event is an unmodified primary click. Any other click is part of making a selection. */
    private static boolean isPlainClick(MouseEvent event) {
        return event.getEventType() == MouseEvent.MOUSE_CLICKED
                && event.getButton() == MouseButton.PRIMARY
                && event.isStillSincePress()
                && !event.isShiftDown()
                && !event.isShortcutDown();
    }
}
