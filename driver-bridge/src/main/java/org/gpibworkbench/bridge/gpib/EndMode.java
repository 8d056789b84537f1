package org.gpibworkbench.bridge.gpib;

import java.util.Arrays;
import java.util.Optional;

/** How {@code Send} and its relatives end a message, under NI's numbers. */
public enum EndMode {
    /** No end marker. */
    NONE(0, "NULLend"),
    /** An added LF, with EOI. */
    LF_WITH_EOI(1, "NLend"),
    /** EOI with the last data byte. */
    EOI(2, "DABend");

    private final int number;
    private final String mnemonic;

    EndMode(int number, String mnemonic) {
        this.number = number;
        this.mnemonic = mnemonic;
    }

    /** The mode with this number, if there is one. */
    public static Optional<EndMode> of(int number) {
        return Arrays.stream(values()).filter(mode -> mode.number == number).findFirst();
    }

    /** Its number in NI's C interface. */
    public int number() {
        return number;
    }

    /** Its name in C. */
    public String mnemonic() {
        return mnemonic;
    }
}
