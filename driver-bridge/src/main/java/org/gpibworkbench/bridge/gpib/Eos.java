package org.gpibworkbench.bridge.gpib;

import java.util.ArrayList;
import java.util.List;

/** The NI-488.2 end-of-string word: a byte, and flags that say what it does. It is never appended to a write. */
public record Eos(int word) {
    /** Where the word holds the EOS byte. */
    public static final int BYTE = 0x00FF;

    /** A read ends after the EOS byte. */
    public static final int REOS = 0x0400;

    /** A write asserts EOI with every EOS byte. */
    public static final int XEOS = 0x0800;

    /** All eight bits are compared; without it 0x8A matches 0x0A. */
    public static final int BIN = 0x1000;

    /** No byte has any special meaning. */
    public static final Eos OFF = new Eos(0);

    /** Ends reads at exactly this byte. */
    public static Eos endingReadsAt(int value) {
        return new Eos(REOS | BIN | (value & BYTE));
    }

    /** The bits of the word that an option stands for, or 0 if it is not one of the word's four parts. */
    public static int bitsOf(Option option) {
        return switch (option) {
            case EOS_BYTE -> BYTE;
            case EOS_READ -> REOS;
            case EOS_WRITE -> XEOS;
            case EOS_COMPARE -> BIN;
            default -> 0;
        };
    }

    /** Whether a word has no stray bits. */
    public static boolean isValid(int word) {
        return (word & ~(BYTE | REOS | XEOS | BIN)) == 0;
    }

    /** Whether a read ends after this byte. */
    public boolean endsRead(int value) {
        return (word & REOS) != 0 && matches(value);
    }

    /** The data, cut after each byte that XEOS sends with EOI. */
    public List<Bytes> piecesOf(Bytes data) {
        var pieces = new ArrayList<Bytes>();
        int start = 0;
        for (int end = 1; end <= data.length(); end++) {
            if (end == data.length() || assertsEoiWith(data.at(end - 1))) {
                pieces.add(data.slice(start, end));
                start = end;
            }
        }
        return pieces;
    }

    /** Whether XEOS sends this piece's last byte with EOI. */
    public boolean assertsEoiAfter(Bytes piece) {
        return assertsEoiWith(piece.at(piece.length() - 1));
    }

    private boolean assertsEoiWith(int value) {
        return (word & XEOS) != 0 && matches(value);
    }

    private boolean matches(int value) {
        int compared = (word & BIN) != 0 ? 0xFF : 0x7F;
        return ((word ^ value) & compared) == 0;
    }
}
