package org.gpibworkbench.app.sample;

import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.IndexRange;
import javafx.scene.control.ListView;
import javafx.scene.control.skin.VirtualFlow;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import org.gpibworkbench.app.ui.Nodes;

/** Highlighted code that can be selected and copied. It is a ListView, so that only the visible lines are laid out. */
public final class CodeView extends ListView<SourceListing.Line> {
    private static final IndexRange NOTHING = new IndexRange(0, 0);

    private final ObjectProperty<SourceListing> listing = new SimpleObjectProperty<>(SourceListing.EMPTY);
    private final ObjectProperty<IndexRange> selection = new SimpleObjectProperty<>(NOTHING);
    private int anchor;

    public CodeView() {
        getStyleClass().add("code");
        setCellFactory(unused -> new CodeCell(listing, selection));
        addEventHandler(MouseEvent.MOUSE_PRESSED, this::select);
        addEventHandler(MouseEvent.MOUSE_DRAGGED, this::select);
        addEventFilter(KeyEvent.KEY_PRESSED, this::press);
    }

    void show(ObservableValue<SourceListing> source) {
        source.subscribe(latest -> {
            // Clear the lines first, so that no cell applies an old line's offsets to the new text.
            getItems().clear();
            anchor = 0;
            selection.set(NOTHING);
            listing.set(latest);
            getItems().setAll(latest.lines());
            refresh();
            scrollTo(0);
        });
    }

    private void select(MouseEvent event) {
        if (!event.isPrimaryButtonDown() || getItems().isEmpty()) {
            return;
        }
        requestFocus();
        VirtualFlow<CodeCell> flow = flow();
        // Dragging past an edge scrolls.
        flow.scrollPixels(event.getY() < 0 ? event.getY() : Math.max(0, event.getY() - getHeight()));
        int offset = cellAt(event.getSceneY()).offsetAt(event.getSceneX());
        if (event.getEventType() == MouseEvent.MOUSE_PRESSED && !event.isShiftDown()) {
            anchor = offset;
        }
        selection.set(IndexRange.normalize(anchor, offset));
    }

    private CodeCell cellAt(double sceneY) {
        VirtualFlow<CodeCell> flow = flow();
        CodeCell cell = flow.getFirstVisibleCell();
        int last = flow.getLastVisibleCell().getIndex();
        while (cell.getIndex() < last && cell.sceneToLocal(0, sceneY).getY() > cell.getHeight()) {
            cell = flow.getVisibleCell(cell.getIndex() + 1);
        }
        return cell;
    }

    private void press(KeyEvent event) {
        KeyCode key = event.getCode();
        String text = listing.get().text();
        IndexRange selected = selection.get();
        if (event.isShortcutDown() && key == KeyCode.A) {
            selection.set(new IndexRange(0, text.length()));
        } else if (event.isShortcutDown() && key == KeyCode.C && selected.getLength() > 0) {
            Nodes.copyToClipboard(text.substring(selected.getStart(), selected.getEnd()));
        } else if (key == KeyCode.UP || key == KeyCode.DOWN) {
            flow().scrollPixels(key == KeyCode.UP ? -getFixedCellSize() : getFixedCellSize());
        } else {
            return;
        }
        event.consume();
    }

    @SuppressWarnings("unchecked") // Its cells come from this view's factory.
    private VirtualFlow<CodeCell> flow() {
        return (VirtualFlow<CodeCell>) lookup(".virtual-flow");
    }
}
