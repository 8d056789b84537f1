package org.gpibworkbench.app.spy;

import javafx.css.PseudoClass;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import org.jspecify.annotations.Nullable;

/** A line of the details, wrapped to the width of its list. */
final class FactCell extends ListCell<CallDetails.Fact> {
    private static final PseudoClass BYTES = PseudoClass.getPseudoClass("bytes");
    private static final PseudoClass ERROR = PseudoClass.getPseudoClass("error");

    private final Label heading = new Label();

    FactCell() {
        heading.getStyleClass().add("key");
        setWrapText(true);
        setPrefWidth(0);
    }

    @Override
    protected void updateItem(CallDetails.@Nullable Fact fact, boolean empty) {
        super.updateItem(fact, empty);
        heading.setText(fact == null ? "" : fact.heading());
        setGraphic(fact == null ? null : heading);
        setText(fact == null ? null : fact.text());
        pseudoClassStateChanged(BYTES, fact != null && fact.style() == CallDetails.Style.BYTES);
        pseudoClassStateChanged(ERROR, fact != null && fact.style() == CallDetails.Style.ERROR);
    }
}
