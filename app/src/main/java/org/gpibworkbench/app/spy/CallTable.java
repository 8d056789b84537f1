package org.gpibworkbench.app.spy;

import java.util.BitSet;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import javafx.css.PseudoClass;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import org.gpibworkbench.app.ui.Glossary;
import org.gpibworkbench.app.ui.HelpTopic;
import org.gpibworkbench.app.ui.Nodes;
import org.gpibworkbench.bridge.trace.Description;
import org.gpibworkbench.bridge.trace.TracedCall;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The table of calls. Its own selection is only the cursor: {@link CallsViewModel} has the rows that are selected. */
final class CallTable extends TableView<TracedCall> {
    private static final PseudoClass FAILED = PseudoClass.getPseudoClass("failed");
    private static final PseudoClass MARKED = PseudoClass.getPseudoClass("marked");

    /** The width of the columns that stay in sight beside the call's, and the scroll bar. */
    private static final int BESIDE_THE_CALL = 504;

    private final CallsViewModel model;
    private boolean shiftDown;

    /** A row that has just been clicked is in sight, and must not move from under the pointer. */
    private boolean clicked;

    CallTable(CallsViewModel model) {
        this.model = model;
        setId("calls");
        setAccessibleText("Calls");
        getStyleClass().add("calls");
        setFixedCellSize(22);
        setRowFactory(table -> new Row());
        addColumns();
        bindRows();
        bindCursor();
        HelpTopic.follow(
                this,
                () -> Optional.ofNullable(getSelectionModel().getSelectedItem())
                        .map(call -> Glossary.of(call.function()).topic()));
    }

    private void addColumns() {
        column("No.", 62, true, call -> Long.toString(call.number()));
        TableColumn<TracedCall, String> description = column("Call", 0, false, Description::brief);
        description.getStyleClass().add("mono");
        widthProperty()
                .subscribe(width -> description.setPrefWidth(Math.max(212, width.doubleValue() - BESIDE_THE_CALL)));
        column("Target", 116, false, CallTable::target);
        column(
                "Status",
                54,
                false,
                call -> String.format(
                        Locale.ROOT, "%04X", call.result().status().word()));
        column("Error", 58, false, TracedCall::errorName).setCellFactory(column -> new ErrorCell());
        column(
                "Count",
                48,
                true,
                call -> call.function().counts() || call.result().count() != 0
                        ? Integer.toString(call.result().count())
                        : "");
        column("Duration", 68, true, call -> Figures.duration(call.duration()));
        column("Start", 86, false, call -> Figures.TIME.format(call.start()));
        column("Program", 112, false, call -> call.caller().program());
        column("Process", 64, true, call -> Long.toString(call.caller().process()));
        column("Thread", 64, true, call -> Long.toString(call.caller().thread()));
    }

    private void bindRows() {
        model.rows().subscribe(rows -> {
            setItems(rows);
            rows.subscribe(this::follow);
            follow();
        });
        model.following().subscribe((before, now) -> follow());
        addEventFilter(
                MouseEvent.MOUSE_PRESSED,
                event -> model.following()
                        .set(model.following().get() && getItems().isEmpty()));
        addEventFilter(
                ScrollEvent.SCROLL,
                event -> model.following().set(model.following().get() && event.getDeltaY() <= 0));
    }

    private void bindCursor() {
        addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            shiftDown = event.isShiftDown();
            if (event.isShortcutDown() && event.getCode() == KeyCode.A) {
                model.selectAll();
                event.consume();
            }
        });
        getSelectionModel().selectedIndexProperty().subscribe((before, now) -> {
            int row = now.intValue();
            boolean moved = row >= 0 && row != model.lead().get();
            if (moved && shiftDown) {
                model.selectTo(row);
            } else if (moved) {
                model.select(row);
            }
        });
        model.lead().subscribe(row -> {
            if (row < 0) {
                getSelectionModel().clearSelection();
            } else if (row != getSelectionModel().getSelectedIndex()) {
                getSelectionModel().select(row.intValue());
                if (!clicked) {
                    scrollTo(Math.max(0, row - 3));
                }
            }
        });
    }

    private void follow() {
        if (model.following().get() && !getItems().isEmpty()) {
            scrollTo(getItems().size() - 1);
        }
    }

    private TableColumn<TracedCall, String> column(
            String title, int width, boolean figure, Function<TracedCall, String> text) {
        var column = new TableColumn<TracedCall, String>(title);
        column.setPrefWidth(width);
        column.setSortable(false);
        if (figure) {
            column.getStyleClass().add("figure");
        }
        Nodes.fill(column, text);
        getColumns().add(column);
        return column;
    }

    private static String target(TracedCall call) {
        return call.place().toString().replace("::INSTR", "") + (call.simulated() ? " (Sim.)" : "");
    }

    private final class Row extends TableRow<TracedCall> {
        Row() {
            model.selection().subscribe(this::mark);
            addEventFilter(MouseEvent.MOUSE_PRESSED, this::pressed);
        }

        @Override
        protected void updateItem(@Nullable TracedCall call, boolean empty) {
            super.updateItem(call, empty);
            pseudoClassStateChanged(FAILED, call != null && call.result().failed());
        }

        @Override
        public void updateIndex(int index) {
            super.updateIndex(index);
            mark(model.selection().get());
        }

        private void mark(BitSet selection) {
            pseudoClassStateChanged(MARKED, getIndex() >= 0 && selection.get(getIndex()));
        }

        private void pressed(MouseEvent event) {
            int row = getIndex();
            event.consume();
            CallTable.this.requestFocus();
            if (isEmpty()
                    || (event.isSecondaryButtonDown() && model.selection().get().get(row))) {
                return;
            }
            clicked = true;
            if (event.isShiftDown()) {
                model.selectTo(row);
            } else if (event.isShortcutDown()) {
                model.toggle(row);
            } else {
                model.select(row);
            }
            clicked = false;
        }
    }

    private static final class ErrorCell extends TableCell<TracedCall, String> {
        private final FontIcon icon = new FontIcon(Feather.ALERT_TRIANGLE);

        @Override
        protected void updateItem(@Nullable String error, boolean empty) {
            super.updateItem(error, empty);
            setText(error);
            setGraphic(error == null || error.isEmpty() ? null : icon);
        }
    }
}
