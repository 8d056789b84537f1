package org.gpibworkbench.bridge.gpib;

import java.util.Arrays;
import java.util.Optional;

/** How {@code Send} ends its message, under NI's numbers. */
public enum EndMode {
    /** NULLend: no end marker. */
    NONE(0),
    /** NLend: an added LF, with EOI. */
    LF_WITH_EOI(1),
    /** DABend: EOI with the last data byte. */
    EOI(2);

    private final int number;

    EndMode(int number) {
        this.number = number;
    }

    public static Optional<EndMode> of(int number) {
        return Arrays.stream(values()).filter(mode -> mode.number == number).findFirst();
    }

    public int number() {
        return number;
    }
}
