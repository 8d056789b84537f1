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
    /** Whether a device is addressed before every transfer, even when it still should be. */
    READDR(0x06),
    /** Whether the board polls the open devices by itself when SRQ is asserted. */
    AUTOPOLL(0x07),
    /** Whether a board that is not in charge asks for control. */
    CICPROT(0x08),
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
    /** The T1 delay: 1 for 2 µs, 2 for 500 ns, 3 for 350 ns. */
    TIMING(0x11),
    /** The {@link Timeout} code for a device's serial polls. */
    SPOLL_TIME(0x18),
    /** How long a parallel poll lasts: 0 for 2 µs, or a {@link Timeout} code. */
    PPOLL_TIME(0x19),
    /** The metres of cable for HS488, 1 to 15, or 0 for off. */
    HS_CABLE_LENGTH(0x1F),
    /** The board's serial number, which can only be read. */
    SERIAL_NUMBER(0x23),
    /** The whole {@link Eos} word. */
    EOS(0x25),
    /** The index of a device's board, which can only be read. */
    BNA(0x200);

    private final int number;

    Option(int number) {
        this.number = number;
    }

    public static Optional<Option> of(int number) {
        return Arrays.stream(values()).filter(option -> option.number == number).findFirst();
    }

    /** Whether, on a board, it is held by the adapter, where the others are held for each handle by the driver. */
    public boolean belongsToHardware() {
        return switch (this) {
            case PAD, SAD, SC, AUTOPOLL, CICPROT, TIMING, PPOLL_TIME, HS_CABLE_LENGTH, SERIAL_NUMBER -> true;
            default -> false;
        };
    }

    public int number() {
        return number;
    }
}
