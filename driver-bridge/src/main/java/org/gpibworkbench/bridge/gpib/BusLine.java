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

    /** This line's part of an {@code iblines} word, from a board that can sense it. */
    public int encode(boolean asserted) {
        return asserted ? bit | bit << 8 : bit;
    }

    /** Whether the board that gave this {@code iblines} word can sense the line. */
    public boolean isSensedIn(int word) {
        return (word & bit) != 0;
    }

    /** Whether an {@code iblines} word shows the line asserted. One that is not sensed never is. */
    public boolean isAssertedIn(int word) {
        return isSensedIn(word) && (word & bit << 8) != 0;
    }
}
