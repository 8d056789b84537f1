package org.gpibworkbench.bridge.trace;

/** A line or a record that gives no call. The message is a sentence about it. */
final class Unreadable extends Exception {
    private static final long serialVersionUID = 1L;

    Unreadable(String why) {
        super(why, null, false, false);
    }
}
