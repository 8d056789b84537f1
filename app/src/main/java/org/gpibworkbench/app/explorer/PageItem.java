package org.gpibworkbench.app.explorer;

import javafx.beans.property.SimpleStringProperty;
import javafx.beans.value.ObservableValue;
import org.gpibworkbench.app.page.Page;

/** A page's row in the list under the tree. */
record PageItem(Page page) implements ExplorerItem {
    @Override
    public ObservableValue<String> title() {
        return new SimpleStringProperty(page.title());
    }

    @Override
    public ObservableValue<String> detail() {
        return new SimpleStringProperty(page.description());
    }
}
