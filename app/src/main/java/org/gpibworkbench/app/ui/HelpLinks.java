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
 * Makes links of the {@linkplain Glossary names} in labels and cells, while their text stays in one piece. Over a name
 * the pointer becomes a hand, and a click opens its entry.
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

    /** Links calls, options and status bits too, in any case. This is for transcripts, since {@code end} is one. */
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

    /** Any other click is part of making a selection. */
    private static boolean isPlainClick(MouseEvent event) {
        return event.getEventType() == MouseEvent.MOUSE_CLICKED
                && event.getButton() == MouseButton.PRIMARY
                && event.isStillSincePress()
                && !event.isShiftDown()
                && !event.isShortcutDown();
    }
}
