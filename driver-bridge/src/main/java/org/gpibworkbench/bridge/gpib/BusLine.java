package org.gpibworkbench.bridge.gpib;

/** The eight control lines, in the bit order of the word that {@code iblines} returns. */
public enum BusLine {
    DAV(0x01),
    NDAC(0x02),
    NRFD(0x04),
    IFC(0x08),
    REN(0x10),
    SRQ(0x20),
    ATN(0x40),
    EOI(0x80);

    private final int bit;

    BusLine(int bit) {
        this.bit = bit;
    }

    /** Returns this line's bits in an {@code iblines} word, for a board that can sense the line. */
    public int encode(boolean asserted) {
        return asserted ? bit | bit << 8 : bit;
    }

    /** Returns whether the board that reported this {@code iblines} word can sense the line. */
    public boolean isSensedIn(int word) {
        return (word & bit) != 0;
    }

    /**
     * Returns whether an {@code iblines} word shows the line asserted. A line that is not sensed counts as released.
     */
    public boolean isAssertedIn(int word) {
        return isSensedIn(word) && (word & bit << 8) != 0;
    }
}
