package org.gpibworkbench.app.ui;

import javafx.event.Event;
import javafx.event.EventType;

/** Asks for a place in the help. It bubbles up to the window, so a view need not know what answers it. */
public final class HelpEvent extends Event {
    public static final EventType<HelpEvent> OPEN = new EventType<>(Event.ANY, "OPEN_HELP");

    private static final long serialVersionUID = 1;

    private final String topic;

    /** The topic is as {@link HelpTopic} describes it. */
    public HelpEvent(String topic) {
        super(OPEN);
        this.topic = topic;
    }

    public String topic() {
        return topic;
    }
}
