package org.gpibworkbench.app.sample;

import javafx.beans.value.ObservableValue;
import javafx.geometry.Point2D;
import javafx.scene.control.IndexRange;
import javafx.scene.control.ListCell;
import javafx.scene.shape.Path;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import org.jspecify.annotations.Nullable;

/** One line of code, with the selected part of it highlighted. */
final class CodeCell extends ListCell<SourceListing.Line> {
    /** Longer lines are truncated, because laying out a message the size of a file would stall the window. */
    private static final int MAX_SHOWN_CHARS = 1_000;

    private final ObservableValue<SourceListing> listing;
    private final ObservableValue<IndexRange> selection;
    private final TextFlow flow = new TextFlow();
    private final Path band = new Path();

    CodeCell(ObservableValue<SourceListing> listing, ObservableValue<IndexRange> selection) {
        this.listing = listing;
        this.selection = selection;
        band.setManaged(false);
        band.getStyleClass().add("band");
        setGraphic(flow);
        // The view selects characters, so a cell must not select its row.
        setMouseTransparent(true);
        selection.subscribe((before, now) -> requestLayout());
    }

    /** Returns the offset in the listing's text that is nearest to an x coordinate in the scene. */
    int offsetAt(double sceneX) {
        SourceListing.Line line = getItem();
        var point = new Point2D(flow.sceneToLocal(sceneX, 0).getX(), flow.getHeight() / 2);
        int column = line.start() == line.end() ? 0 : flow.hitTest(point).getInsertionIndex();
        return column > MAX_SHOWN_CHARS ? line.end() : Math.min(line.start() + column, line.end());
    }

    @Override
    protected void updateItem(SourceListing.@Nullable Line line, boolean empty) {
        super.updateItem(line, empty);
        flow.getChildren().setAll(band);
        if (line == null || empty) {
            return;
        }
        int end = Math.min(line.end(), line.start() + MAX_SHOWN_CHARS);
        String shown = listing.getValue().text().substring(line.start(), end) + (end < line.end() ? "…" : "");
        setAccessibleText(shown);
        for (Highlighter.Span span :
                Highlighter.of(listing.getValue().language()).split(shown)) {
            var text = new Text(span.text());
            text.getStyleClass().add(span.role().styleClass());
            flow.getChildren().add(text);
        }
    }

    @Override
    protected void layoutChildren() {
        super.layoutChildren();
        band.getElements().clear();
        if (!isEmpty()) {
            int from = Math.max(selection.getValue().getStart(), getItem().start());
            int to = Math.min(selection.getValue().getEnd(), getItem().end());
            if (from < to) {
                band.getElements()
                        .setAll(flow.rangeShape(
                                from - getItem().start(), to - getItem().start()));
            }
        }
    }
}
