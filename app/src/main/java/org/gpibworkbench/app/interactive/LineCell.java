package org.gpibworkbench.app.interactive;

import java.util.Locale;
import javafx.css.PseudoClass;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import org.gpibworkbench.bridge.tool.interactive.OutputLine;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** A line of output. An error has a sign in the margin, so that colour is not all that marks it. */
final class LineCell extends ListCell<OutputLine> {
    private final FontIcon sign = new FontIcon(Feather.ALERT_TRIANGLE);

    LineCell(ListView<OutputLine> list) {
        setWrapText(true);
        // With a preferred width of 0, the cell takes the list's width and wraps instead of scrolling.
        setPrefWidth(0);
        // ListView has no selection by dragging, but users expect it in a list that looks like text.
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
    protected void updateItem(@Nullable OutputLine line, boolean empty) {
        super.updateItem(line, empty);
        OutputLine.Kind shown = line == null ? null : line.kind();
        for (OutputLine.Kind kind : OutputLine.Kind.values()) {
            pseudoClassStateChanged(PseudoClass.getPseudoClass(kind.name().toLowerCase(Locale.ROOT)), kind == shown);
        }
        sign.setVisible(shown == OutputLine.Kind.ERROR || shown == OutputLine.Kind.MISTAKE);
        setGraphic(line == null ? null : sign);
        setText(line == null ? null : line.text());
    }
}
