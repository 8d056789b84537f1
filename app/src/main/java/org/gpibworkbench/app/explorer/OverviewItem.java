package org.gpibworkbench.app.explorer;

import javafx.beans.property.SimpleStringProperty;
import javafx.beans.value.ObservableValue;

/** The first row of the tree, which shows all interfaces in a table. */
enum OverviewItem implements ExplorerItem {
    INSTANCE;

    @Override
    public ObservableValue<String> title() {
        return new SimpleStringProperty("All interfaces");
    }

    @Override
    public ObservableValue<String> detail() {
        return new SimpleStringProperty("Type, connection and state");
    }
}
