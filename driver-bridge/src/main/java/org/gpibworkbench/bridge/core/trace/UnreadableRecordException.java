package org.gpibworkbench.bridge.core.trace;

/** A line or a record that gives no call. The message is a sentence about it. */
final class UnreadableRecordException extends Exception {
    private static final long serialVersionUID = 1L;

    UnreadableRecordException(String why) {
        super(why, null, false, false);
    }
}
