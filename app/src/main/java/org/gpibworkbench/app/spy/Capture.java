package org.gpibworkbench.app.spy;

import org.gpibworkbench.bridge.core.trace.CallHistory;
import org.gpibworkbench.bridge.core.trace.HistorySnapshot;
import org.gpibworkbench.bridge.core.trace.TracedCall;

/** The calls on the page, and whether any would be lost with the window. Calls arrive on other threads. */
final class Capture {
    private final CallHistory history;
    private final String source;
    private volatile long lastNumber;
    private volatile long lastUnlogged;
    private long lastSaved;

    /** An empty one, to record into. */
    Capture() {
        this(new CallHistory(), "");
    }

    /** One that was read from the file of this name. */
    Capture(CallHistory history, String source) {
        this.history = history;
        this.source = source;
    }

    CallHistory history() {
        return history;
    }

    /** The file's name, or empty. */
    String source() {
        return source;
    }

    long lastNumber() {
        return lastNumber;
    }

    void add(TracedCall call, boolean logged) {
        history.add(call);
        lastNumber = call.number();
        if (!logged) {
            lastUnlogged = call.number();
        }
    }

    boolean isUnsaved() {
        return lastUnlogged > lastSaved;
    }

    void saved(HistorySnapshot calls) {
        lastSaved = calls.isEmpty() ? 0 : calls.get(calls.size() - 1).number();
    }
}
