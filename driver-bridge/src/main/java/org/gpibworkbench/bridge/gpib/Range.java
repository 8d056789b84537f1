package org.gpibworkbench.bridge.gpib;

/**
 * The values that an {@link Option} can be given. {@link #toString} describes them in a phrase that can follow "It
 * takes".
 */
public enum Range {
    FLAG("0 for off or 1 for on"),
    PRIMARY("a primary address, 0 to 30"),
    SECONDARY("a secondary address, 96 to 126, or 0 for none"),
    TIMEOUT("a timeout code, 0 to 17"),
    BYTE("a byte, 0 to 255"),
    EOS_WORD("a byte, with any of REOS (0x400), XEOS (0x800) and BIN (0x1000)"),
    POLL_RESPONSE("a PPE byte (0x60 to 0x6F) to respond, or 0 or a PPD byte (0x70 to 0x7E) not to respond"),
    TIMING("1 for 2 µs, 2 for 500 ns or 3 for 350 ns"),
    CABLE_LENGTH("1 to 15 metres, or 0 for off"),
    READ_ONLY("no value, because it can only be read");

    private final String description;

    Range(String description) {
        this.description = description;
    }

    /** Returns whether the value is in this range. As in C, a flag is on for any value other than 0. */
    public boolean contains(int value) {
        return switch (this) {
            case FLAG -> true;
            case PRIMARY -> Address.inRange(value);
            case SECONDARY, POLL_RESPONSE -> Address.isValid(0, value);
            case TIMEOUT -> Timeout.ofCode(value).isPresent();
            case BYTE -> value >= 0 && value <= 0xFF;
            case EOS_WORD -> Eos.isValid(value);
            case TIMING -> value >= 1 && value <= 3;
            case CABLE_LENGTH -> value >= 0 && value <= 15;
            case READ_ONLY -> false;
        };
    }

    /** Returns the value that {@code ibask} reports after this value has been set. */
    public int normalize(int value) {
        return this == FLAG && value != 0 ? 1 : value;
    }

    @Override
    public String toString() {
        return description;
    }
}
