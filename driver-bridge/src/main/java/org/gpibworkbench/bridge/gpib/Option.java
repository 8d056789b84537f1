package org.gpibworkbench.bridge.gpib;

import static org.gpibworkbench.bridge.gpib.Level.BOARD;
import static org.gpibworkbench.bridge.gpib.Level.DEVICE;
import static org.gpibworkbench.bridge.gpib.Level.EITHER;
import static org.gpibworkbench.bridge.gpib.Range.FLAG;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The settings that {@code ibask} reads and {@code ibconfig} changes. A change lasts until {@code ibonl}. */
public enum Option {
    PAD(0x01, "PAD", EITHER, Range.PRIMARY, "The primary address"),
    SAD(0x02, "SAD", EITHER, Range.SECONDARY, "The secondary address"),
    TMO(0x03, "TMO", EITHER, Range.TIMEOUT, "How long a transfer or a wait may take"),
    EOT(0x04, "EOT", EITHER, FLAG, "Whether EOI is asserted with the last byte of a write"),
    PPC(0x05, "PPC", BOARD, Range.POLL_RESPONSE, "How the board itself answers a parallel poll"),
    READDR(0x06, "READDR", DEVICE, FLAG, "Whether a device that is still addressed is addressed again"),
    AUTOPOLL(0x07, "AUTOPOLL", BOARD, FLAG, "Whether SRQ makes the board poll the open devices"),
    CICPROT(0x08, "CICPROT", BOARD, FLAG, "Whether a board that is not in charge asks for control"),
    SC(0x0A, "SC", BOARD, FLAG, "Whether the board is the system controller"),
    SRE(0x0B, "SRE", BOARD, FLAG, "Whether the board asserts REN"),
    EOS_READ(0x0C, "EOSrd", EITHER, FLAG, "Whether the EOS byte ends a read"),
    EOS_WRITE(0x0D, "EOSwrt", EITHER, FLAG, "Whether EOI is asserted with each EOS byte in a write"),
    EOS_COMPARE(0x0E, "EOScmp", EITHER, FLAG, "Whether all 8 bits must match the EOS byte, rather than 7"),
    EOS_BYTE(0x0F, "EOSchar", EITHER, Range.BYTE, "The EOS byte"),
    PP2(0x10, "PP2", BOARD, FLAG, "Whether the board chooses its own parallel poll response"),
    TIMING(0x11, "TIMING", BOARD, Range.TIMING, "The settling time of the data lines (the T1 delay)"),
    DMA(0x12, "DMA", BOARD, FLAG, "Whether transfers use DMA"),
    SEND_LLO(0x17, "SendLLO", BOARD, FLAG, "Whether opening a device sends Local Lockout"),
    SPOLL_TIME(0x18, "SPollTime", DEVICE, Range.TIMEOUT, "How long a serial poll may take"),
    PPOLL_TIME(0x19, "PPollTime", BOARD, Range.TIMEOUT, "How long a parallel poll lasts, where 0 means 2 µs"),
    END_BIT_IS_NORMAL(0x1A, "EndBitIsNormal", EITHER, FLAG, "Whether the EOS byte sets END, as EOI does"),
    UNADDR(0x1B, "UnAddr", DEVICE, FLAG, "Whether Untalk and Unlisten follow each transfer"),
    HS_CABLE_LENGTH(0x1F, "HSCableLength", BOARD, Range.CABLE_LENGTH, "The length of cable that HS488 allows for"),
    IST(0x20, "Ist", BOARD, FLAG, "The individual status (ist) bit that the board reports in a parallel poll"),
    RSV(0x21, "Rsv", BOARD, Range.BYTE, "The board's own status byte, in which bit 6 asserts SRQ"),
    LON(0x22, "LON", BOARD, FLAG, "Whether the board listens without being addressed"),
    SERIAL_NUMBER(0x23, "SerialNumber", BOARD, Range.READ_ONLY, "The board's serial number, or 0 if it has none"),
    EOS(0x25, "EOS", EITHER, Range.EOS_WORD, "The EOS byte and its three flags in one word"),
    BNA(0x200, "BNA", DEVICE, Range.READ_ONLY, "The index of the device's board");

    private static final Map<Integer, Option> BY_NUMBER =
            Arrays.stream(values()).collect(Collectors.toUnmodifiableMap(Option::number, option -> option));

    private final int number;
    private final String mnemonic;
    private final Level level;
    private final Range range;
    private final String meaning;

    Option(int number, String mnemonic, Level level, Range range, String meaning) {
        this.number = number;
        this.mnemonic = mnemonic;
        this.level = level;
        this.range = range;
        this.meaning = meaning;
    }

    /** Returns the option with this number, if there is one. */
    public static Optional<Option> of(int number) {
        return Optional.ofNullable(BY_NUMBER.get(number));
    }

    /** Returns the option's number in C. */
    public int number() {
        return number;
    }

    /** Returns NI's name for the option without the {@code Iba} or {@code Ibc} prefix, such as {@code EOSrd}. */
    public String mnemonic() {
        return mnemonic;
    }

    /** Returns the kind of handle that has this option. Another kind gives EARG. */
    public Level level() {
        return level;
    }

    /** Returns the values that the option accepts. Any other value gives EARG. */
    public Range range() {
        return range;
    }

    /** Returns a description of the option, in one line with no full stop. */
    public String meaning() {
        return meaning;
    }

    /** Returns whether a board's value of this option is stored in the adapter rather than in the driver. */
    public boolean belongsToHardware() {
        return this == PAD || this == SAD || (level == BOARD && this != SRE && this != SEND_LLO);
    }
}
