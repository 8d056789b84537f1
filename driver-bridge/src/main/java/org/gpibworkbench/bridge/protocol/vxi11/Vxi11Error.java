package org.gpibworkbench.bridge.protocol.vxi11;

import java.util.Arrays;

/** The errors of the core channel. */
public enum Vxi11Error {
    SYNTAX(1, "syntax error"),
    NOT_ACCESSIBLE(3, "device not accessible"),
    INVALID_LINK(4, "invalid link"),
    PARAMETER(5, "parameter error"),
    NO_CHANNEL(6, "channel not established"),
    NOT_SUPPORTED(8, "operation not supported"),
    OUT_OF_RESOURCES(9, "out of resources"),
    LOCKED(11, "locked by another link"),
    NOT_LOCKED(12, "no lock held by this link"),
    TIMEOUT(15, "I/O timeout"),
    IO(17, "I/O error"),
    INVALID_ADDRESS(21, "invalid address"),
    ABORTED(23, "aborted"),
    CHANNEL_EXISTS(29, "channel already established"),
    OTHER(-1, "unexpected");

    private final int number;
    private final String meaning;

    Vxi11Error(int number, String meaning) {
        this.number = number;
        this.meaning = meaning;
    }

    public static Vxi11Error of(int number) {
        return Arrays.stream(values())
                .filter(error -> error.number == number)
                .findFirst()
                .orElse(OTHER);
    }

    public int number() {
        return number;
    }

    public String meaning() {
        return meaning;
    }
}
