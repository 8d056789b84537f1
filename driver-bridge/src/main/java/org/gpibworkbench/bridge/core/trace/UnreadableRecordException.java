package org.gpibworkbench.bridge.core.trace;

/** Thrown when a line or record cannot be read as a call. The message is a sentence that says why. */
final class UnreadableRecordException extends Exception {
    private static final long serialVersionUID = 1L;

    UnreadableRecordException(String why) {
        super(why, null, false, false);
    }
}
