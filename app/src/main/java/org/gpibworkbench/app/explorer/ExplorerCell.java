package org.gpibworkbench.app.explorer;

import javafx.beans.binding.Bindings;
import javafx.scene.control.TreeCell;
import org.jspecify.annotations.Nullable;

/** One row of the tree. */
final class ExplorerCell extends TreeCell<ExplorerItem> {
    private final HeadingView heading = new HeadingView();

    ExplorerCell() {
        heading.prefWidthProperty()
                .bind(widthProperty()
                        .subtract(Bindings.createDoubleBinding(
                                () -> getItem() instanceof InstrumentViewModel ? 52.0 : 40.0, itemProperty())));
        setPrefWidth(0);
    }

    @Override
    protected void updateItem(@Nullable ExplorerItem item, boolean empty) {
        super.updateItem(item, empty);
        accessibleTextProperty().unbind();
        if (empty || item == null) {
            setGraphic(null);
            setAccessibleText(null);
        } else {
            // Only an interface gets the Simulated badge, which applies to its instruments too.
            heading.show(item, item.isSimulated() && item instanceof InterfaceViewModel);
            accessibleTextProperty().bind(item.title());
            setGraphic(heading);
        }
    }
}
