package org.gpibworkbench.app.interactive;

import java.util.Locale;
import javafx.css.PseudoClass;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import org.gpibworkbench.bridge.interactive.Line;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** A line of output. An error has a sign in the margin, so that colour is not all that marks it. */
final class LineCell extends ListCell<Line> {
    private final FontIcon sign = new FontIcon(Feather.ALERT_TRIANGLE);

    LineCell(ListView<Line> list) {
        setWrapText(true);
        // With no width of its own it takes the list's, and wraps rather than scrolls.
        setPrefWidth(0);
        // A list selects by clicks and keys alone, but this one reads as text, and text is selected by dragging.
        setOnDragDetected(event -> startFullDrag());
        setOnMouseDragOver(event -> {
            if (!isEmpty() && event.getGestureSource() instanceof LineCell start && !start.isEmpty()) {
                int from = start.getIndex();
                list.getSelectionModel().clearSelection();
                list.getSelectionModel().selectRange(Math.min(from, getIndex()), Math.max(from, getIndex()) + 1);
            }
        });
    }

    @Override
    protected void updateItem(@Nullable Line line, boolean empty) {
        super.updateItem(line, empty);
        Line.Kind shown = line == null ? null : line.kind();
        for (Line.Kind kind : Line.Kind.values()) {
            pseudoClassStateChanged(PseudoClass.getPseudoClass(kind.name().toLowerCase(Locale.ROOT)), kind == shown);
        }
        sign.setVisible(shown == Line.Kind.ERROR || shown == Line.Kind.MISTAKE);
        setGraphic(line == null ? null : sign);
        setText(line == null ? null : line.text());
    }
}
