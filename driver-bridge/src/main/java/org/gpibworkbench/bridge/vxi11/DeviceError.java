package org.gpibworkbench.bridge.vxi11;

import java.util.Arrays;

/** The errors of the core channel that are told apart. */
enum DeviceError {
    SYNTAX(1, "syntax error"),
    NOT_ACCESSIBLE(3, "device not accessible"),
    INVALID_LINK(4, "invalid link"),
    PARAMETER(5, "parameter error"),
    NOT_SUPPORTED(8, "operation not supported"),
    OUT_OF_RESOURCES(9, "out of resources"),
    LOCKED(11, "locked by another link"),
    TIMEOUT(15, "I/O timeout"),
    IO(17, "I/O error"),
    INVALID_ADDRESS(21, "invalid address"),
    ABORTED(23, "aborted"),
    OTHER(-1, "unexpected");

    private final int number;
    private final String meaning;

    DeviceError(int number, String meaning) {
        this.number = number;
        this.meaning = meaning;
    }

    static DeviceError of(int number) {
        return Arrays.stream(values())
                .filter(error -> error.number == number)
                .findFirst()
                .orElse(OTHER);
    }

    int number() {
        return number;
    }

    String meaning() {
        return meaning;
    }
}
