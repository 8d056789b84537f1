package org.gpibworkbench.app.ui;

import javafx.event.Event;
import javafx.event.EventType;

/** A request to open a help topic. It bubbles up to the window, so a view does not need to know what handles it. */
public final class HelpEvent extends Event {
    public static final EventType<HelpEvent> OPEN = new EventType<>(Event.ANY, "OPEN_HELP");

    private static final long serialVersionUID = 1;

    private final String topic;

    /** Creates a request for a topic in the form that {@link HelpTopic} describes. */
    public HelpEvent(String topic) {
        super(OPEN);
        this.topic = topic;
    }

    public String topic() {
        return topic;
    }
}
