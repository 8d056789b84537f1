package org.gpibworkbench.bridge.gpib;

import java.util.Arrays;
import java.util.Optional;

/** The ways in which {@code Send}, {@code SendList} and {@code SendDataBytes} can end a message. */
public enum EndMode {
    /** The end of the message is not marked. */
    NONE(0, "NULLend"),
    /** An LF is appended and sent with EOI. */
    LF_WITH_EOI(1, "NLend"),
    /** EOI is asserted with the last data byte. */
    EOI(2, "DABend");

    private final int number;
    private final String mnemonic;

    EndMode(int number, String mnemonic) {
        this.number = number;
        this.mnemonic = mnemonic;
    }

    /** Returns the mode with this number, if there is one. */
    public static Optional<EndMode> of(int number) {
        return Arrays.stream(values()).filter(mode -> mode.number == number).findFirst();
    }

    /** Returns the mode's number in NI's C interface. */
    public int number() {
        return number;
    }

    /** Returns the mode's name in C. */
    public String mnemonic() {
        return mnemonic;
    }
}
