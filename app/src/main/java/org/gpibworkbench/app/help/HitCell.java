package org.gpibworkbench.app.help;

import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** A search result: its heading, its page, and a few words from it. */
final class HitCell extends ListCell<HelpQuery.Hit> {
    private final Label title = new Label();
    private final Label page = new Label();
    private final Label excerpt = new Label();
    private final VBox lines = new VBox(title, page, excerpt);

    HitCell() {
        title.getStyleClass().add("text-bold");
        page.getStyleClass().add("origin");
        excerpt.getStyleClass().add("excerpt");
        excerpt.setWrapText(true);
        lines.getStyleClass().add("hit");
        setPrefWidth(0);
    }

    @Override
    protected void updateItem(HelpQuery.@Nullable Hit hit, boolean empty) {
        super.updateItem(hit, empty);
        setGraphic(hit == null ? null : lines);
        setAccessibleText(hit == null ? null : hit.location().section().title());
        if (hit != null) {
            title.setText(hit.location().section().title());
            page.setText(hit.location().article().top().title());
            excerpt.setText(hit.excerpt());
        }
    }
}
