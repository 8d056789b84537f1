package org.gpibworkbench.bridge.gpib;

import java.util.Arrays;
import java.util.Optional;

/** Settings that {@code ibask} reads and {@code ibconfig} changes. A flag is 0 or 1. */
public enum Option {
    /** The primary address. */
    PAD(0x01),
    /** The secondary address: 0, or 96 to 126. */
    SAD(0x02),
    /** The {@link Timeout} code for transfers. */
    TMO(0x03),
    /** Whether a write ends with EOI. */
    EOT(0x04),
    /** Whether the board is the system controller. */
    SC(0x0A),
    /** Whether the board asserts REN. */
    SRE(0x0B),
    /** The {@link Eos#REOS} flag. */
    EOS_READ(0x0C),
    /** The {@link Eos#XEOS} flag. */
    EOS_WRITE(0x0D),
    /** The {@link Eos#BIN} flag. */
    EOS_COMPARE(0x0E),
    /** The EOS byte. */
    EOS_BYTE(0x0F),
    /** The {@link Timeout} code for a device's serial polls. */
    SPOLL_TIME(0x18),
    /** The whole {@link Eos} word. */
    EOS(0x25);

    private final int number;

    Option(int number) {
        this.number = number;
    }

    public static Optional<Option> of(int number) {
        return Arrays.stream(values()).filter(option -> option.number == number).findFirst();
    }

    public int number() {
        return number;
    }
}
