package org.gpibworkbench.bridge.backend.simulator.scpi;

import java.util.Locale;

/** The entries of the error queue, with their standard SCPI numbers and descriptions. */
public enum ScpiError {
    NONE(0, "No error"),
    SYNTAX(-102, "Syntax error"),
    DATA_TYPE(-104, "Data type error"),
    PARAMETER_NOT_ALLOWED(-108, "Parameter not allowed"),
    MISSING_PARAMETER(-109, "Missing parameter"),
    UNDEFINED_HEADER(-113, "Undefined header"),
    HEADER_SUFFIX(-114, "Header suffix out of range"),
    INVALID_SUFFIX(-131, "Invalid suffix"),
    TRIGGER_IGNORED(-211, "Trigger ignored"),
    TRIGGER_DEADLOCK(-214, "Trigger deadlock"),
    OUT_OF_RANGE(-222, "Data out of range"),
    ILLEGAL_VALUE(-224, "Illegal parameter value"),
    DATA_STALE(-230, "Data corrupt or stale"),
    QUEUE_OVERFLOW(-350, "Queue overflow"),
    INPUT_OVERRUN(-363, "Input buffer overrun"),
    QUERY_INTERRUPTED(-410, "Query INTERRUPTED"),
    QUERY_UNTERMINATED(-420, "Query UNTERMINATED"),
    QUERY_DEADLOCKED(-430, "Query DEADLOCKED"),
    QUERY_AFTER_INDEFINITE(-440, "Query UNTERMINATED after indefinite response");

    private final int number;
    private final String text;

    ScpiError(int number, String text) {
        this.number = number;
        this.text = text;
    }

    /**
     * Returns the bit that this error sets in the event status register. The hundreds digit of its number selects it.
     */
    int event() {
        return switch (-number / 100) {
            case 1 -> StatusModel.COMMAND_ERROR;
            case 2 -> StatusModel.EXECUTION_ERROR;
            case 3 -> StatusModel.DEVICE_ERROR;
            case 4 -> StatusModel.QUERY_ERROR;
            default -> 0;
        };
    }

    /** Returns whether the rest of the message is discarded, which is the case for all but execution errors. */
    boolean endsMessage() {
        return event() != StatusModel.EXECUTION_ERROR;
    }

    ScpiReply toReply() {
        return ScpiReply.text(String.format(Locale.ROOT, "%+d,\"%s\"", number, text));
    }
}
