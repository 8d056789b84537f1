package org.gpibworkbench.app.explorer;

import javafx.beans.property.SimpleStringProperty;
import javafx.beans.value.ObservableValue;

/** The items of the tree that stand for no one interface. */
public enum Page implements ExplorerItem {
    OVERVIEW("All interfaces", "Type, connection and state"),
    LIVE("Live readings", "Repeat queries, plot and log"),
    SPY("Spy", "Record and inspect GPIB calls"),
    TEMPLATES("Device templates", "Names for ibfind and gpibctl"),
    NETWORK("Network devices", "Find and set up adapters"),
    TROUBLESHOOTER("Troubleshooter", "Find out why it will not answer");

    private final String title;
    private final String detail;

    Page(String title, String detail) {
        this.title = title;
        this.detail = detail;
    }

    @Override
    public ObservableValue<String> title() {
        return new SimpleStringProperty(title);
    }

    @Override
    public ObservableValue<String> detail() {
        return new SimpleStringProperty(detail);
    }
}
