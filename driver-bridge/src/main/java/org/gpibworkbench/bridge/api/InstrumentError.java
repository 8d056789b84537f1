package org.gpibworkbench.bridge.api;

/**
 * One entry of an instrument's error queue.
 *
 * @param code the error's number; SCPI defines the negative ones, and the instrument's manual the positive ones
 * @param message the description without its quotation marks, or empty if the instrument sends none
 */
public record InstrumentError(int code, String message) {
    /** {@return the code and the message, such as {@code -113 Undefined header}} */
    @Override
    public String toString() {
        return (code + " " + message).strip();
    }
}
